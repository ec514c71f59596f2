# generate: { "streams": true }
openapi: 3.2.0
info: { title: Streams, version: '1' }
servers: [{ url: 'http://localhost' }]
paths:
  /pets/events:
    get:
      operationId: watchPets
      security: [{ bearer: [] }]
      parameters:
        - { name: species, in: query, schema: { type: string } }
      responses:
        '200':
          description: Events that are told apart by their names.
          content:
            text/event-stream:
              itemSchema:
                $ref: '#/components/schemas/Event'
                required: [event]
                oneOf:
                  - properties:
                      event: { const: added }
                      data:
                        contentMediaType: application/json
                        contentSchema: { $ref: '#/components/schemas/Pet' }
                  - properties:
                      event: { const: removed }
                      data:
                        contentMediaType: application/json
                        contentSchema: { type: integer }
                  - properties:
                      event: { const: note }
        '403':
          description: Not for this user.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Problem' }
  /pets:
    get:
      operationId: listPets
      responses:
        '200':
          description: The pets, whole or one to a line.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Pet' } }
            application/x-ndjson:
              schema: { $ref: '#/components/schemas/Pet' }
    post:
      operationId: importPets
      responses:
        '200':
          description: Each pet as it is added.
          content:
            application/json-seq:
              itemSchema: { $ref: '#/components/schemas/Pet' }
  /pets/{petId}/photo:
    parameters:
      - { name: petId, in: path, required: true, schema: { type: integer } }
    get:
      operationId: getPhoto
      responses:
        '200':
          description: The photo.
          content:
            image/png: { schema: { type: string, format: binary } }
    put:
      operationId: uploadPhoto
      security: [{ bearer: [] }]
      requestBody:
        required: true
        content:
          image/png: { schema: { type: string, format: binary } }
      responses:
        '204': { description: Stored. }
        '413':
          description: Too large.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Problem' }
  /chat:
    post:
      operationId: chat
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [prompt]
              properties: { prompt: { type: string }, stream: { type: boolean } }
      responses:
        '200':
          description: The answer, whole or as events that are told apart by their payload's tag.
          content:
            application/json:
              schema: { type: object, required: [text], properties: { text: { type: string } } }
            text/event-stream:
              schema:
                oneOf:
                  - $ref: '#/components/schemas/Delta'
                  - $ref: '#/components/schemas/Usage'
                discriminator:
                  propertyName: type
                  mapping:
                    delta: '#/components/schemas/Delta'
                    usage: '#/components/schemas/Usage'
  /log:
    get:
      operationId: tailLog
      responses:
        '200':
          description: Events of plain text.
          content:
            text/event-stream: { schema: { type: string } }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
  schemas:
    Event:
      type: object
      required: [data]
      properties:
        event: { type: string }
        data: { type: string }
        id: { type: string }
        retry: { type: integer }
    Pet:
      type: object
      required: [id, name]
      properties: { id: { type: integer }, name: { type: string } }
    Delta:
      type: object
      required: [type, text]
      properties: { type: { type: string }, text: { type: string } }
    Usage:
      type: object
      required: [type, tokens]
      properties: { type: { type: string }, tokens: { type: integer } }
    Problem:
      type: object
      required: [reason]
      properties: { reason: { type: string } }
