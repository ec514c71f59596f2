# generate: { "int64": "string", "clientParams": ["X-Tenant"] }
openapi: 3.1.0
info: { title: Long numbers, version: '1' }
servers: [{ url: 'http://127.0.0.1:1' }]
paths:
  /nodes/{id}:
    put:
      operationId: putNode
      parameters:
        - { name: id, in: path, required: true, schema: &long { type: integer, format: int64 } }
        - { name: ids, in: query, schema: { type: array, items: *long } }
        - { name: X-Tenant, in: header, schema: *long }
        - { name: seen, in: cookie, schema: *long }
        - name: where
          in: query
          content: &node { application/json: { schema: { $ref: '#/components/schemas/Node' } } }
        - { name: near, in: query, schema: { $ref: '#/components/schemas/Node' } }
      requestBody: { content: *node }
      responses:
        '200': { description: The node., content: *node }
        '409':
          description: Taken.
          content: { application/json: { schema: { properties: { by: *long } } } }
  /count:
    get:
      operationId: count
      responses:
        '200': { description: A number., content: { '*/*': { schema: *long } } }
  /form:
    post:
      operationId: postForm
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: &fields
              properties:
                id: *long
                node: { $ref: '#/components/schemas/Node' }
                file: { type: string, format: binary }
      responses: { '204': { description: Done. } }
    put:
      operationId: putParts
      requestBody: { content: { multipart/form-data: { schema: *fields } } }
      responses: { '204': { description: Done. } }
components:
  schemas:
    Id: *long
    Node:
      type: object
      properties:
        id: { $ref: '#/components/schemas/Id' }
        size: { type: integer }
        code: { type: string, format: int64 }
        parent: { anyOf: [*long, { type: 'null' }] }
        ref: { anyOf: [*long, { type: string }] }
        children: { type: array, items: { $ref: '#/components/schemas/Node' } }
        totals:
          properties: { average: { type: number } }
          additionalProperties: *long
        pair: { type: array, prefixItems: [{ type: number }, *long] }
        owner:
          oneOf:
            - { required: [kind], properties: { kind: { const: user }, id: *long } }
            - { required: [kind], properties: { kind: { const: team }, id: { type: integer } } }
            - { required: [kind], properties: { kind: { const: bot }, id: { type: string } } }
