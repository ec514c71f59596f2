# generate: { "int64": "string", "parentUnions": true }
# What the generators of some backends write, for the type tests.
openapi: 3.2.0
info: { title: Dialects, version: 1.10 }
paths:
  /posts:
    post:
      operationId: addPost
      parameters:
        - name: rights
          in: query
          description: Who may do what.
          schema:
            { type: integer, enum: [1, 2, 4], x-enumFlags: true, x-enumNames: [Read, Write, Admin] }
        - { name: after, in: query, schema: { type: integer, format: int64 } }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Post' } } }
      responses:
        '200':
          description: The post.
          content: { application/json: { schema: { $ref: '#/components/schemas/Post' } } }
  /files:
    post:
      operationId: addFile
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file: { type: string, contentEncoding: binary }
                more: { type: array, items: { $ref: '#/components/schemas/Bytes' } }
      responses: { '204': { description: Stored. } }
components:
  schemas:
    Bytes: { type: string, contentEncoding: binary }
    Month: { type: string, enum: [01, 02, 1.10] }
    Port: { x-kubernetes-int-or-string: true }
    Rights: { type: string, enum: [Read, Write], x-enumFlags: true }
    Channel: { type: string, x-extensible-enum: [mail, phone] }

    Post:
      oneOf: [{ $ref: '#/components/schemas/Link' }, { $ref: '#/components/schemas/Note' }]
      discriminator: { propertyName: type }
    Link:
      type: object
      required: [url]
      properties:
        url: { type: string }
        type: { anyOf: [{ type: string, enum: [link] }, { type: 'null' }] }
    Note:
      type: object
      required: [text]
      properties: { text: { type: string }, type: { type: string, enum: [note] } }

    Pet:
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/OtherPet' }]
      discriminator: { propertyName: kind, defaultMapping: OtherPet }
    Cat: { required: [lives], properties: { kind: { type: string }, lives: { type: number } } }
    OtherPet: { required: [name], properties: { kind: { type: string }, name: { type: string } } }

    Shape:
      type: object
      required: [kind]
      properties: { kind: { type: string } }
      discriminator:
        propertyName: kind
        mapping: { dot: Shape, circle: Circle, ring: Ring }
    Circle:
      allOf:
        [
          { $ref: '#/components/schemas/Shape' },
          { required: [r], properties: { r: { type: number } } },
        ]
    Ring:
      allOf:
        [
          { $ref: '#/components/schemas/Circle' },
          { required: [hole], properties: { hole: { type: number } } },
        ]
    Square:
      allOf:
        [
          { $ref: '#/components/schemas/Shape' },
          { required: [side], properties: { side: { type: number } } },
        ]

    Count: { type: integer }
    Row:
      type: object
      required: [id]
      properties:
        id: { type: integer, format: int64 }
        parent: { type: [integer, 'null'], format: int64 }
        level: { type: integer, format: int64, enum: [1, 2] }
        total: { $ref: '#/components/schemas/Count', format: int64 }
        size: { type: integer, format: int32 }
    SavedRow:
      allOf:
        [
          { $ref: '#/components/schemas/Row' },
          { properties: { id: { type: integer, minimum: 1 } } },
        ]
