openapi: 3.1.0
info: { title: Wire formats, version: '1' }
servers:
  - url: http://127.0.0.1:1/{stage}
    variables:
      stage: { default: v1 }

paths:
  /users/{user}/posts/{post}:
    parameters:
      - { name: user, in: path, required: true, schema: { type: string } }
      - { name: post, in: path, required: true, schema: { type: string } }
    delete:
      operationId: deletePost
      responses: { '204': { description: Gone. } }
  /files/{stem}.{extension}:
    get:
      operationId: getFile
      responses:
        '200': { description: A file., content: { image/png: {}, image/jpeg: {} } }
        '404': { $ref: '#/components/responses/Problem' }
  /#Action=List:
    get:
      operationId: withFragment
      parameters: [{ name: q, in: query, schema: { type: string } }]
      responses: { '200': { description: Anything. } }
  /search?kind=all:
    get:
      operationId: withQuery
      parameters: [{ name: q, in: query, schema: { type: string } }]
      responses: { '200': { description: Anything. } }
  /parameters/{id}:
    get:
      operationId: withParameters
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
        - { name: id, in: query, schema: { type: integer } }
        - { name: a&b, in: query, schema: {} }
        - { name: constructor, in: query, schema: {} }
        - { name: next, in: query, allowReserved: true, schema: { type: string } }
        - { name: filter, in: query, style: deepObject, explode: true, schema: { type: object } }
        - { name: where, in: query, content: { application/json: { schema: { type: object } } } }
        - { name: X-Trace, in: header, schema: { type: string } }
        - { name: X-Meta, in: header, content: { application/json: { schema: { type: object } } } }
        - { name: theme, in: cookie, schema: { type: string } }
        - { name: lang, in: cookie, schema: { type: string } }
      responses: { '200': { description: Anything. } }

  /thing:
    get:
      operationId: getThing
      responses:
        '200':
          description: The thing.
          headers: { X-Total: { schema: { type: integer } } }
          content:
            application/xml: {}
            application/json: { schema: { $ref: '#/components/schemas/Thing' } }
        '404': { $ref: '#/components/responses/Problem' }
        '409': { description: Nothing is said of its body. }
        '410': { description: Text., content: { text/plain: {} } }
        5XX: { $ref: '#/components/responses/Problem' }
    head:
      operationId: checkThing
      responses:
        '200': { description: It is there. }
        '404': { $ref: '#/components/responses/Problem' }
    post:
      operationId: addThing
      requestBody:
        content:
          application/xml: {}
          application/json: { schema: {} }
      responses: { '200': { description: Anything. } }
    patch:
      operationId: patchThing
      requestBody:
        content: { application/merge-patch+json: { schema: { type: object } } }
      responses:
        '200':
          description: The thing.
          content: { application/vnd.thing+json: { schema: { type: object } } }
  /report:
    get:
      operationId: getReport
      responses: { '200': { description: A table., content: { text/csv: {} } } }
    put:
      operationId: putReport
      requestBody: { content: { application/xml: {} } }
      responses: { '204': { description: Kept. } }
  /page:
    get:
      operationId: getPage
      responses: { '200': { description: A page., content: { text/html: {} } } }
  /image:
    put:
      operationId: putImage
      requestBody: { content: { image/png: {}, image/jpeg: {} } }
      responses: { '204': { description: Kept. } }
  /form:
    post:
      operationId: sendForm
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { type: object }
            encoding:
              ids: { explode: false }
              meta: { style: deepObject, explode: true }
      responses: { '204': { description: Kept. } }
  /multipart:
    post:
      operationId: sendMultipart
      requestBody:
        content:
          multipart/form-data:
            schema: { type: object }
            encoding:
              ids: { style: form, explode: false }
              icon: { contentType: image/png }
              notes: { contentType: text/markdown }
      responses: { '204': { description: Kept. } }

  /elsewhere:
    get:
      operationId: onOwnServer
      servers: [url: 'http://127.0.0.1:2/uploads']
      responses: { '200': { description: Anything. } }
    put:
      operationId: onRelativeServer
      servers: [url: /v2]
      responses: { '200': { description: Anything. } }

components:
  responses:
    Problem:
      description: A problem.
      content:
        application/problem+json:
          schema: { type: object, required: [detail], properties: { detail: { type: string } } }
  schemas:
    Thing: { type: object, required: [name], properties: { name: { type: string } } }
