# generate: { "clientParams": ["tenant", "api-version", "X-Locale"] }
openapi: 3.1.0
info: { title: Client parameters, version: '1' }
paths:
  /tenants/{tenant}/bills:
    get:
      operationId: listBills
      parameters:
        - { name: tenant, in: path, required: true, schema: { type: integer } }
        - { name: api-version, in: query, required: true, schema: { enum: ['2026-01-01'] } }
        - { name: page, in: query, schema: { type: integer } }
        - { name: X-Locale, in: header, required: true, schema: { type: string } }
      responses: { '204': { description: None are due. } }
