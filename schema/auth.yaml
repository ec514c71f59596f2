openapi: 3.1.0
info: { title: Credentials, version: '1' }
security: [bearer: []]

paths:
  /notes/{id}:
    get:
      operationId: getNote
      responses: &any { '200': { description: Anything. } }
    put:
      operationId: putNote
      requestBody: { content: { application/json: { schema: { type: object } } } }
      responses: *any
  /token:
    post: { operationId: renewToken, responses: *any }
  /open:
    get: { operationId: getOpen, security: [], responses: *any }
  /basic:
    get: { operationId: withBasic, security: [basic: []], responses: *any }
  /query:
    get: { operationId: withQueryKey, security: [queryKey: []], responses: *any }
  /either:
    get:
      operationId: withEither
      security: [{}, { headerKey: [], cookieKey: [] }, oauth: [read], openId: []]
      responses: *any

components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
    basic: { type: http, scheme: basic }
    headerKey: { type: apiKey, in: header, name: X-Key }
    queryKey: { type: apiKey, in: query, name: api_key }
    cookieKey: { type: apiKey, in: cookie, name: sid }
    openId: { type: openIdConnect, openIdConnectUrl: 'http://127.0.0.1:1/openid' }
    oauth:
      type: oauth2
      flows:
        clientCredentials: { tokenUrl: 'http://127.0.0.1:1/token', scopes: { read: Read. } }
