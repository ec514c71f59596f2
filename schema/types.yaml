# Schemas that are easy to type wrongly. types-test/schemas.test-d.ts holds the right type of each.
openapi: 3.1.0
info: { title: Types, version: '1' }
paths:
  /accounts:
    post:
      operationId: addAccount
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } }
      responses:
        '201':
          description: The account.
          content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } }
  /teams:
    post:
      operationId: addTeam
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Team' } } }
      responses:
        '201':
          description: The team.
          content: { application/json: { schema: { $ref: '#/components/schemas/Team' } } }
  /files:
    post:
      operationId: upload
      requestBody:
        required: true
        content: { multipart/form-data: { schema: { $ref: '#/components/schemas/Upload' } } }
      responses:
        '201':
          description: JSON cannot hold a Blob.
          content:
            application/json:
              schema: { properties: { preview: { type: string, format: binary } } }
components:
  schemas:
    AnyPage:
      type: object
      required: [data]
      properties: { data: { type: array, items: { type: object } } }
    TagPage:
      allOf:
        - { $ref: '#/components/schemas/AnyPage' }
        - properties:
            data:
              type: array
              items: { type: object, required: [label], properties: { label: { type: string } } }
    Id: { type: integer, readOnly: true }
    Password: { type: string, writeOnly: true }
    Account:
      type: object
      required: [id, created, name, password]
      properties:
        id: { $ref: '#/components/schemas/Id' }
        created: { type: string, readOnly: true }
        name: { type: string }
        password: { $ref: '#/components/schemas/Password' }
        role: { type: string, default: member }
    Labelled:
      type: object
      required: [slug, label]
      properties: { slug: { type: string }, label: { type: string } }
    Team:
      allOf:
        - $ref: '#/components/schemas/Labelled'
        - properties:
            slug: { type: string, readOnly: true }
            members: { type: array, items: { $ref: '#/components/schemas/Account' } }
    Upload:
      type: object
      required: [file]
      properties:
        file: { type: string, format: binary }
        scans: { type: array, items: { type: string, contentMediaType: image/png } }
        encoded: { type: string, contentMediaType: image/png, contentEncoding: base64 }
    Blob: { type: object, required: [sha], properties: { sha: { type: string } } }

    Anything: { type: object }
    Nothing: { type: object, additionalProperties: false }
    Scores:
      type: object
      required: [name]
      properties: { name: { type: string }, active: { type: boolean } }
      additionalProperties: { type: number }
    Maybe:
      type: object
      required: [labelled, colour]
      properties:
        labelled: { $ref: '#/components/schemas/Labelled', nullable: true }
        colour: { type: string, enum: [red, 1], nullable: true }
    Draft: { type: object, properties: { title: { type: string }, body: { type: string } } }
    Published: { allOf: [{ $ref: '#/components/schemas/Draft' }, { required: [title] }] }
    Contact:
      type: object
      required: [name]
      properties: { name: { type: string }, email: { type: string }, phone: { type: string } }
      anyOf: [{ required: [email] }, { required: [phone] }]
    Point: { type: array, prefixItems: [{ type: number }, { type: number }] }
    Line: { type: array, items: { $ref: '#/components/schemas/Point' } }
    Row: { type: array, prefixItems: [{ type: string }], items: { type: number } }
    Grid: { type: array, items: { type: array, items: { type: [number, 'null'] } } }

    Circle:
      type: object
      required: [kind, radius]
      properties: { kind: { const: round }, radius: { type: number } }
    Square:
      type: object
      required: [kind, side]
      properties: { kind: { type: string }, side: { type: number } }
    Figure:
      oneOf: [{ $ref: '#/components/schemas/Circle' }, { $ref: '#/components/schemas/Square' }]
      discriminator: { propertyName: kind }
    Tile:
      oneOf: [{ $ref: '#/components/schemas/Circle' }, { $ref: '#/components/schemas/Square' }]
      discriminator:
        propertyName: kind
        mapping: { round: Circle, tile: '#/components/schemas/Square' }
    PlacedFigure:
      allOf:
        - $ref: '#/components/schemas/Figure'
        - { required: [x], properties: { x: { type: number } } }

    Animal:
      type: object
      required: [species, name]
      properties: { species: { type: string }, name: { type: string } }
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: species, mapping: { cat: Cat, dog: Dog } }
    Cat:
      allOf:
        - $ref: '#/components/schemas/Animal'
        - { required: [lives], properties: { lives: { type: integer } } }
    Dog:
      allOf:
        - $ref: '#/components/schemas/Animal'
        - { required: [tricks], properties: { tricks: { type: array, items: { type: string } } } }
    Vehicle:
      type: object
      required: [type]
      properties: { type: { type: string } }
      discriminator: { propertyName: type }
    Car: { allOf: [{ $ref: '#/components/schemas/Vehicle' }] }
    Taxi:
      allOf: [{ $ref: '#/components/schemas/Car' }, { properties: { fare: { type: number } } }]
    Json:
      anyOf:
        - { type: [string, number, boolean, 'null'] }
        - { type: array, items: { $ref: '#/components/schemas/Json' } }
        - { type: object, additionalProperties: { $ref: '#/components/schemas/Json' } }
