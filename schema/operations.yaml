# Operations whose names, arguments or statuses are easy to get wrong.
# generate: { "prefix": "ops", "clientParams": ["X-Tenant"] }
openapi: 3.2.0
info: { title: Operations, version: '1' }
paths:
  /cats:
    get:
      operationId: list
      responses: { '200': { $ref: '#/components/responses/Count' } }
    query:
      operationId: a%20b#c
      requestBody:
        content: { application/json: { schema: { properties: { q: { type: string } } } } }
      responses: { default: { $ref: '#/components/responses/Count' } }
  /dogs:
    get:
      operationId: list
      responses: { '200': { $ref: '#/components/responses/Words' } }
    head:
      responses: { '200': { $ref: '#/components/responses/Words' } }
  /dogs/{id}/toys/{toy}:
    get:
      operationId: getToy
      summary: One toy.
      deprecated: true
      parameters:
        - { name: id, in: query, schema: { type: boolean } }
        - { name: id, in: path, required: true, schema: { type: integer } }
        - { name: requestBody, in: cookie, schema: { type: string } }
        - { name: X-Tenant, in: header, required: true, schema: { type: string } }
        - { name: Accept, in: header, required: true, schema: { type: string } }
        - name: filter
          in: query
          description: Which parts to show.
          content: { application/json: { schema: { properties: { size: { type: integer } } } } }
      responses:
        '200':
          description: JSON is preferred.
          headers: { X-Stock: { required: true, schema: { type: integer } } }
          content:
            application/xml: { schema: { type: object } }
            application/json: { schema: { type: integer } }
  /statuses:
    get:
      operationId: getStatuses
      responses:
        '204': { description: Nothing. }
        '208': { $ref: '#/components/responses/Count' }
        '226': { $ref: '#/components/responses/Words' }
        '419': { $ref: '#/components/responses/Count' }
        4xx: { $ref: '#/components/responses/Words' }
        default:
          description: Any other failure.
          content: { application/problem+json: { schema: { type: boolean } } }
    put:
      operationId: putReport
      requestBody:
        required: true
        content: { application/pdf: {} }
      responses:
        2xx: { description: A table., content: { text/csv: { schema: { type: array } } } }
    post:
      operationId: ping
      responses: { '200': { description: Not said. } }
components:
  responses:
    Count: { description: A number., content: { application/json: { schema: { type: integer } } } }
    Words:
      description: Some words.
      content: { '*/*': { schema: { type: array, items: { type: string } } } }
