# Swagger 2.0, with the forms that an upgrade tends to lose.
swagger: 2.0
info: { title: Swagger, version: 1.0 }
host: kennel.example
basePath: /v1
produces: [application/json]
securityDefinitions:
  key: { type: apiKey, in: header, name: X-Key }
  login: { type: basic }
security: [{ key: [] }]
parameters:
  Dog: { name: dog, in: body, required: true, schema: { $ref: '#/definitions/Dog' } }
  Caption: { name: caption, in: formData, type: string, enum: [short, long] }
responses:
  Dog: { description: A dog., schema: { $ref: '#/definitions/Dog' } }
paths:
  /dogs:
    x-note: Not an operation.
    get:
      operationId: listDogs
      produces: [text/csv]
      parameters:
        - { name: ids, in: query, type: array, items: { type: integer } }
        - { name: tags, in: query, type: array, items: { type: string }, collectionFormat: multi }
        - { name: cells, in: query, type: array, items: { type: string }, collectionFormat: tsv }
      responses:
        200: { description: A table., schema: { type: string } }
    post:
      operationId: addDog
      parameters: [{ $ref: '#/parameters/Dog' }]
      responses: { 201: { $ref: '#/responses/Dog' } }
  /dogs/{id}/photo:
    parameters:
      - { name: id, in: path, required: true, type: integer }
      - $ref: '#/parameters/Caption'
    put:
      operationId: putPhoto
      parameters:
        - { name: photo, in: formData, required: true, type: file }
        - { name: sizes, in: formData, type: array, items: { type: integer } }
      responses:
        200: { description: The photo., schema: { type: file } }
definitions:
  Dog:
    type: object
    required: [name]
    properties:
      name: { type: string }
      owner: { type: string, x-nullable: true }
