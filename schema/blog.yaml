# generate: { "entities": { "Comment": { "key": "id" }, "Article": { "also": ["ArticleLink"], "except": ["listDrafts"] } } }
openapi: 3.1.0
info: { title: Blog, version: '1' }
paths:
  /articles:
    get:
      operationId: listArticles
      parameters: [{ name: offset, in: query, schema: { type: integer } }]
      responses: { '200': { $ref: '#/components/responses/Rows' } }
    post:
      operationId: addArticle
      responses: { '201': { $ref: '#/components/responses/Article' } }
  /feed:
    get:
      operationId: getFeed
      responses: { '200': { $ref: '#/components/responses/Rows' } }
  /drafts:
    get:
      operationId: listDrafts
      responses: { '200': { $ref: '#/components/responses/Rows' } }
  /articles/{slug}:
    parameters: [$ref: '#/components/parameters/slug']
    get:
      operationId: getArticle
      parameters: [{ name: lang, in: query, schema: { type: string } }]
      responses: { '200': { $ref: '#/components/responses/Article' } }
    patch:
      operationId: editArticle
      parameters: [{ name: fields, in: query, schema: { type: string } }]
      requestBody:
        content:
          application/json:
            schema: { type: object, properties: { title: { type: string } } }
      responses:
        '200': { $ref: '#/components/responses/Article' }
        '202': { $ref: '#/components/responses/Article' }
        '204': { description: Changed. }
    delete:
      operationId: deleteArticle
      responses: { '200': { $ref: '#/components/responses/Article' } }
  /articles/{slug}/like:
    parameters: [$ref: '#/components/parameters/slug']
    post:
      operationId: likeArticle
      responses: { '200': { $ref: '#/components/responses/Article' } }
    delete:
      operationId: unlikeArticle
      responses: { '200': { $ref: '#/components/responses/Article' } }
  /articles/{slug}/versions/{version}:
    parameters:
      - $ref: '#/components/parameters/slug'
      - { name: version, in: path, required: true, schema: { type: integer } }
    put:
      operationId: editVersion
      responses: { '200': { $ref: '#/components/responses/Article' } }
    get:
      operationId: getVersion
      responses: { '200': { $ref: '#/components/responses/Article' } }
  /articles/{slug}/comments/{id}:
    parameters:
      - $ref: '#/components/parameters/slug'
      - { name: id, in: path, required: true, schema: { type: string } }
    get:
      operationId: getComment
      responses: { '200': { $ref: '#/components/responses/Comment' } }
    put:
      operationId: editComment
      responses: { '200': { $ref: '#/components/responses/Comment' } }
  /profiles/{profileId}:
    get:
      operationId: getProfile
      parameters: [$ref: '#/components/parameters/profileId']
      responses: { '200': { $ref: '#/components/responses/Profile' } }
  /profiles/{profileId}/follow:
    post:
      operationId: follow
      parameters: [$ref: '#/components/parameters/profileId']
      responses: { '200': { $ref: '#/components/responses/Profile' } }
  /home:
    get:
      operationId: getHome
      responses:
        '200':
          description: Entities in unions and maps.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Home' }
  /tags:
    get:
      operationId: listTags
      responses:
        '200':
          description: No entity.
          content:
            application/json:
              schema: { type: array, items: { type: string } }

components:
  parameters:
    slug: { name: slug, in: path, required: true, schema: { type: string } }
    profileId: { name: profileId, in: path, required: true, schema: { type: integer } }
  responses:
    Article:
      description: An article, in an envelope.
      content:
        application/json:
          schema:
            type: object
            required: [article]
            properties:
              article: { $ref: '#/components/schemas/Article' }
    Rows:
      description: Articles without their text.
      content:
        application/json:
          schema:
            type: object
            required: [articles]
            properties:
              articles:
                type: array
                items:
                  type: object
                  required: [slug, title, liked, likes, author]
                  properties:
                    slug: { type: string }
                    title: { type: string, description: Prose makes no difference. }
                    liked: { type: boolean }
                    likes: { type: integer }
                    cover: { type: string }
                    author: { $ref: '#/components/schemas/Profile' }
    Profile:
      description: A profile.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Profile' }
    Comment:
      description: A comment.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Comment' }
  schemas:
    Article:
      type: object
      required: [slug, title, text, liked, likes, author]
      properties:
        slug: { type: string }
        title: { type: string }
        text: { type: string }
        liked: { type: boolean }
        likes: { type: integer }
        cover: { type: string }
        author: { $ref: '#/components/schemas/Profile' }
        editor:
          description: Expanded or not, as the server likes.
          anyOf: [type: integer, $ref: '#/components/schemas/Profile', type: 'null']
    ArticleLink:
      type: object
      required: [slug, title]
      properties:
        slug: { type: string }
        title: { type: string }
        likes: { type: string, description: 'Rounded, such as 2k.' }
        author: { type: integer }
    Profile:
      type: object
      required: [id, name, following]
      properties:
        id: { type: integer }
        name: { type: string }
        following: { type: boolean }
        bio: { type: string }
        pinned: { $ref: '#/components/schemas/Article' }
    Comment:
      type: object
      required: [id, text]
      properties:
        id: { type: integer }
        text: { type: string }
        author: { $ref: '#/components/schemas/Profile' }
        replies: { type: array, items: { $ref: '#/components/schemas/Comment' } }
    Advert:
      type: object
      required: [id, name, sponsor]
      properties:
        id: { type: integer }
        name: { type: string }
        sponsor: { type: string }
    Home:
      type: object
      properties:
        links: { type: array, items: { $ref: '#/components/schemas/ArticleLink' } }
        byTopic: { type: object, additionalProperties: { $ref: '#/components/schemas/Article' } }
        suggestions:
          type: array
          items:
            anyOf: [$ref: '#/components/schemas/Profile', $ref: '#/components/schemas/Advert']
        events:
          type: array
          items:
            oneOf:
              - type: object
                required: [kind, subject]
                properties:
                  kind: { const: joined }
                  subject: { $ref: '#/components/schemas/Profile' }
              - type: object
                required: [kind, subject]
                properties:
                  kind: { const: promoted }
                  subject: { $ref: '#/components/schemas/Advert' }
