# For the tests of actions, the cache and React: a collection, its items, and what hangs off them.
openapi: 3.1.0
info: { title: Calls, version: '1' }
servers: [{ url: 'http://127.0.0.1:1' }]
paths:
  /items:
    get:
      operationId: listItems
      tags: [items]
      parameters:
        - { name: limit, in: query, schema: { type: integer } }
        - { name: cursor, in: query, schema: { type: string } }
      responses:
        '200':
          description: One page.
          headers: { X-Total: { schema: { type: string } } }
          content: { application/json: { schema: { $ref: '#/components/schemas/Page' } } }
        '401': { $ref: '#/components/responses/Problem' }
        '429':
          description: Too many requests.
          content:
            application/json:
              schema: { type: object, required: [wait], properties: { wait: { type: number } } }
    post:
      operationId: addItem
      tags: [items]
      requestBody: { $ref: '#/components/requestBodies/Name' }
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '422': { $ref: '#/components/responses/Problem' }
  /items/search:
    get:
      operationId: searchItems
      tags: [items]
      parameters: [{ name: q, in: query, required: true, schema: { type: string } }]
      responses:
        '200':
          description: The matches.
          content: { application/json: { schema: { $ref: '#/components/schemas/Page' } } }
  /items/{id}:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    get:
      operationId: getItem
      tags: [items]
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '404': { $ref: '#/components/responses/Problem' }
    patch:
      operationId: renameItem
      tags: [items]
      requestBody: { $ref: '#/components/requestBodies/Name' }
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '422': { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteItem
      tags: [items]
      responses: { '204': { description: Gone. } }
  /items/{itemId}/photo:
    parameters: [{ name: itemId, in: path, required: true, schema: { type: integer } }]
    get:
      operationId: getPhoto
      tags: [items]
      responses:
        '200':
          description: The picture.
          content: { image/png: { schema: { type: string, format: binary } } }
    post:
      operationId: uploadPhoto
      tags: [items]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties: { photo: { type: string, format: binary }, caption: { type: string } }
      responses: { '204': { description: Stored. } }
  /notes:
    get:
      operationId: listNotes
      tags: [notes]
      description: Its parameters are named like the keys of an action.
      parameters:
        - { name: type, in: query, schema: { type: integer } }
        - { name: body, in: query, schema: { type: integer } }
        - { name: response, in: query, schema: { type: integer } }
        - { name: meta, in: query, schema: { type: integer } }
        - { name: author, in: query, schema: { type: string } }
      responses:
        '200':
          description: The notes.
          content: { application/json: { schema: { type: array, items: { type: string } } } }
  /me:
    get:
      operationId: getMe
      tags: [session]
      security: [{ bearer: [] }]
      responses:
        '200': { $ref: '#/components/responses/Item' }
        '401': { $ref: '#/components/responses/Problem' }
  /session:
    post:
      operationId: logIn
      tags: [session]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [password]
              properties: { password: { type: string } }
      responses:
        '204': { description: In. }
        '422': { $ref: '#/components/responses/Problem' }
    delete:
      operationId: logOut
      tags: [session]
      responses: { '204': { description: Out. } }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: integer } }
  requestBodies:
    Name:
      required: true
      content:
        application/json:
          schema: { type: object, required: [name], properties: { name: { type: string } } }
  responses:
    Item:
      description: The item.
      content: { application/json: { schema: { $ref: '#/components/schemas/Item' } } }
    Problem:
      description: What went wrong.
      content:
        application/json:
          schema: { type: object, required: [detail], properties: { detail: { type: string } } }
  schemas:
    Item:
      type: object
      required: [id, name]
      properties: { id: { type: integer }, name: { type: string } }
    Page:
      type: object
      required: [items]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Item' } }
        next: { type: string }
