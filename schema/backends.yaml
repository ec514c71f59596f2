# generate: { "defaultSecurity": "bearer", "operations": { "GET /report": { "variants": { "getReportCsv": { "accept": "text/csv" }, "getReportPdf": { "accept": "application/pdf" } } }, "PATCH /pod": { "variants": { "jsonPatchPod": { "contentType": "application/json-patch+json" } } }, "PATCH /profile": { "variants": { "postProfileForm": { "contentType": "multipart/form-data" } } }, "GET /state": { "variants": { "getStateImage": { "accept": "image/png" } } } } }
openapi: 3.1.0
info: { title: Backends, version: '1', description: Shapes that common backends write. }
servers: [{ url: 'http://127.0.0.1:1' }]
paths:
  /speech:
    get:
      operationId: getSpeech
      responses:
        '200':
          description: Audio, or events.
          content:
            text/event-stream: { schema: { type: object } }
            application/octet-stream: { schema: { type: string, format: binary } }
  /log:
    get:
      operationId: getLog
      responses:
        '200':
          description: Text, or a JSON string.
          content:
            text/plain: { schema: { type: string } }
            application/json: { schema: { type: string } }
  /name:
    get:
      operationId: getName
      responses:
        '200':
          description: A string that only JSON is promised for.
          content:
            application/json: { schema: { type: [string, 'null'] } }
  /mood:
    get:
      operationId: getMood
      responses:
        '200':
          description: One of two words.
          content:
            text/plain: { schema: &mood { type: string, enum: [calm, wild] } }
            application/json: { schema: *mood }
  /state:
    get:
      operationId: getState
      responses:
        '200':
          description: As springdoc writes it.
          content:
            '*/*': { schema: { type: string, enum: [OPEN, SHUT] } }
  /anything:
    get:
      operationId: getAnything
      responses:
        '200':
          description: As FastAPI writes a route with no model.
          content:
            application/json: { schema: {} }
  /report:
    get:
      operationId: getReport
      tags: [reports]
      responses:
        '200':
          description: In three forms.
          content:
            application/json:
              schema: { type: object, required: [rows], properties: { rows: { type: integer } } }
            text/csv: { schema: { type: string } }
            application/pdf: { schema: { type: string, format: binary } }
        '404':
          description: None.
          content:
            application/json: { schema: { type: object, properties: { why: { type: string } } } }
  /pod:
    patch:
      operationId: patchPod
      requestBody:
        required: true
        content:
          application/json-patch+json: { schema: { type: array, items: { type: object } } }
          application/merge-patch+json:
            schema: { type: object, properties: { replicas: { type: integer } } }
      responses: &done { '204': { description: Done. } }
  /profile:
    patch:
      operationId: patchProfile
      requestBody:
        required: true
        content:
          application/json:
            schema: &profile
              type: object
              properties:
                avatar: { type: string, format: binary }
                bio: { type: [string, 'null'] }
                groups: { type: array, items: { type: integer } }
          multipart/form-data: { schema: *profile }
      responses: *done
  /ingest:
    post:
      operationId: importFile
      requestBody:
        content:
          application/json:
            schema: { type: object, required: [url], properties: { url: { type: string } } }
          multipart/form-data:
            schema:
              type: object
              properties: { file: { type: string, format: binary }, note: { type: string } }
      responses: *done
  /message:
    post:
      operationId: postMessage
      requestBody:
        content:
          application/json: { schema: &message { properties: { content: { type: string } } } }
          multipart/form-data:
            schema:
              allOf:
                - *message
                - properties: { 'files[0]': { type: string, contentEncoding: binary } }
      responses: *done
  /order:
    post:
      operationId: postOrder
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                lines: { type: array, items: { $ref: '#/components/schemas/Line' } }
                nested: { $ref: '#/components/schemas/Line' }
                document: { $ref: '#/components/schemas/Line' }
                addresses: { type: array, items: { properties: { city: { type: string } } } }
                memo: { type: string }
            encoding:
              nested: { style: deepObject }
              document: { contentType: application/json }
              addresses: { contentType: application/xml; charset=utf-8 }
              memo: { contentType: text/plain; charset=iso-8859-1 }
      responses: *done
  /latin:
    put:
      operationId: putLatin
      requestBody:
        content: { 'text/plain; charset=ISO-8859-1': { schema: { type: string } } }
      responses: *done
  /v1/{name=shelves/*}:
    get:
      operationId: getShelf
      parameters: [{ name: name, in: path, required: true, schema: { type: string } }]
      responses: *done
  /v1/{file.path=files/**}:sync:
    post:
      operationId: touchFile
      parameters: [{ name: file.path, in: path, required: true, schema: { type: string } }]
      responses: *done
  /v2/{parent}/books:
    get:
      operationId: listBooks
      parameters:
        - name: parent
          in: path
          required: true
          schema: { type: string, pattern: 'shelves/[^/]+' }
      responses: *done
  /keyed:
    post:
      operationId: postKeyed
      security: [{ key: [], bearer: [] }]
      parameters:
        - { name: If-Match, in: header, schema: { type: string } }
        - { name: theme, in: cookie, schema: { type: string } }
      requestBody: { content: { application/json: { schema: {} } } }
      responses: { '200': { description: Whatever came. } }
  /login:
    post:
      operationId: logIn
      security: []
      responses: *done
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
    key: { type: apiKey, in: header, name: X-API-Key }
  schemas:
    Line:
      type: object
      properties:
        name: { type: string }
        tags: { type: array, items: { type: string } }
        photo: { type: string, format: binary }
