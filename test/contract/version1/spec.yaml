# contract.json is the lock that the first release made from this spec, which it read only in part.
openapi: 3.1.0
info: { title: Version 1, version: '1' }
servers: [{ url: /v1 }]
paths:
  /{name=shelves/*}:
    post:
      operationId: shelve
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Shelf' }
      responses:
        '200':
          description: The shelf.
          content:
            text/event-stream:
              schema: { type: string }
            audio/mpeg:
              schema: { type: string, format: binary }
        '400':
          description: The shelf as it was sent.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Shelf' }
components:
  schemas:
    Shelf:
      type: object
      if: { required: [month] }
      then: { required: [rights] }
      propertyNames: { maxLength: 10 }
      properties:
        title: { type: string }
        month: { type: string, enum: [01, 02] }
        rights: { type: integer, enum: [1, 2, 4], x-enumFlags: true }
        port: { type: string, format: int-or-string }
        first: { $ref: 'first.json#id' }
        second: { $ref: 'second.json#id' }
        item:
          oneOf: [{ $ref: '#/components/schemas/Book' }, { $ref: '#/components/schemas/Other' }]
          discriminator: { propertyName: kind, defaultMapping: Other }
    Book:
      type: object
      properties:
        kind: { anyOf: [{ const: book }, { type: 'null' }] }
    Other:
      type: object
      properties:
        kind: { type: string }
