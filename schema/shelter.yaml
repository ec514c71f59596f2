openapi: 3.1.0
info:
  title: Pet Shelter
  version: 1.0.0
  description: Pets that are waiting for a home. Anyone may look, and staff log in to make changes.
servers:
  - url: http://127.0.0.1:4010
tags:
  - name: pets
  - name: rooms
  - name: session

paths:
  /pets:
    get:
      operationId: listPets
      tags: [pets]
      summary: List the pets, newest first, a page at a time
      parameters:
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 100, default: 12 }
        - name: cursor
          in: query
          description: The `nextCursor` of the page before.
          schema: { type: string }
        - name: species
          in: query
          schema: { $ref: '#/components/schemas/Species' }
      responses:
        '200':
          description: A page of pets.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/PetPage' }
        '400': { $ref: '#/components/responses/BadRequest' }
        '429':
          description: Too many requests.
          headers:
            Retry-After:
              schema: { type: integer }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/RateLimit' }
    post:
      operationId: addPet
      tags: [pets]
      summary: Take in a pet
      security: [bearerAuth: []]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NewPet' }
      responses:
        '201': { $ref: '#/components/responses/Pet' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '422': { $ref: '#/components/responses/Invalid' }

  /pets/search:
    get:
      operationId: searchPets
      tags: [pets]
      summary: Find pets by name, species or description
      parameters:
        - name: q
          in: query
          required: true
          schema: { type: string }
      responses:
        '200':
          description: The pets that match.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items:
                    type: array
                    items: { $ref: '#/components/schemas/Pet' }

  /pets/{petId}:
    parameters:
      - $ref: '#/components/parameters/petId'
    get:
      operationId: getPetById
      tags: [pets]
      summary: Get one pet
      responses:
        '200': { $ref: '#/components/responses/Pet' }
        '404': { $ref: '#/components/responses/NotFound' }
    patch:
      operationId: updatePet
      tags: [pets]
      summary: Change some of a pet's details
      security: [bearerAuth: []]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PetChanges' }
      responses:
        '200': { $ref: '#/components/responses/Pet' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }
        '422': { $ref: '#/components/responses/Invalid' }
    delete:
      operationId: deletePet
      tags: [pets]
      summary: Remove a pet
      security: [bearerAuth: []]
      responses:
        '204': { description: The pet is removed. }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }

  /pets/{petId}/adoption:
    parameters:
      - $ref: '#/components/parameters/petId'
    post:
      operationId: adoptPet
      tags: [pets]
      summary: Adopt a pet, as the user who is logged in
      security: [bearerAuth: []]
      responses:
        '200': { $ref: '#/components/responses/Pet' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }
        '409':
          description: The pet has a home already.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/AlreadyAdopted' }

  /pets/{petId}/photos:
    parameters:
      - $ref: '#/components/parameters/petId'
    post:
      operationId: uploadPetPhoto
      tags: [pets]
      summary: Give a pet a new photo
      security: [bearerAuth: []]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties:
                photo: { type: string, format: binary, description: Up to 5 MB. }
                caption: { type: string }
            encoding:
              photo: { contentType: 'image/png, image/jpeg, image/webp' }
      responses:
        '201':
          description: The photo, which is now the pet's `photoUrl`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Photo' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }
        '422': { $ref: '#/components/responses/Invalid' }

  /pets/{petId}/photos/{photoId}:
    parameters:
      - $ref: '#/components/parameters/petId'
      - name: photoId
        in: path
        required: true
        schema: { type: integer }
    get:
      operationId: getPetPhoto
      tags: [pets]
      summary: Download a photo
      responses:
        '200':
          description: The image.
          content:
            image/*:
              schema: { type: string, format: binary }
        '404': { $ref: '#/components/responses/NotFound' }

  /adoptions:
    get:
      operationId: watchAdoptions
      tags: [pets]
      summary: Hear of each adoption as it happens
      responses:
        '200':
          description: An event with each pet that has found a home.
          content:
            text/event-stream:
              schema: { $ref: '#/components/schemas/Pet' }

  /rooms/{roomId}:
    parameters:
      - name: roomId
        in: path
        required: true
        schema: { type: integer }
    get:
      operationId: getRoom
      tags: [rooms]
      summary: Get one room
      responses:
        '200': { $ref: '#/components/responses/Room' }
        '404': { $ref: '#/components/responses/NotFound' }
    patch:
      operationId: updateRoom
      tags: [rooms]
      summary: Open a room to visitors, or close it
      security: [bearerAuth: []]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [isOpen]
              properties:
                isOpen: { type: boolean }
      responses:
        '200': { $ref: '#/components/responses/Room' }
        '401': { $ref: '#/components/responses/Unauthorized' }
        '404': { $ref: '#/components/responses/NotFound' }
        '422': { $ref: '#/components/responses/Invalid' }

  /session:
    post:
      operationId: login
      tags: [session]
      summary: Log in
      description: Any email address will do, with the password `shelter`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [email, password]
              properties:
                email: { type: string, format: email }
                password: { type: string, format: password }
      responses:
        '201':
          description: A new session.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Session' }
        '401': { $ref: '#/components/responses/Unauthorized' }
    delete:
      operationId: logout
      tags: [session]
      summary: Log out
      security: [bearerAuth: []]
      responses:
        '204': { description: The token no longer works. }
        '401': { $ref: '#/components/responses/Unauthorized' }

  /me:
    get:
      operationId: getMe
      tags: [session]
      summary: Get the user who is logged in
      security: [bearerAuth: []]
      responses:
        '200':
          description: The user.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        '401': { $ref: '#/components/responses/Unauthorized' }

components:
  securitySchemes:
    bearerAuth: { type: http, scheme: bearer }

  parameters:
    petId:
      name: petId
      in: path
      required: true
      schema: { type: integer }

  responses:
    Pet:
      description: The pet.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Pet' }
    Room:
      description: The room.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Room' }
    BadRequest:
      description: A parameter is not valid.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Problem' }
    Unauthorized:
      description: The credentials are missing or wrong.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Problem' }
    NotFound:
      description: There is no such pet, photo or room.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Problem' }
    Invalid:
      description: Some fields are not valid.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/FieldErrors' }

  schemas:
    Species:
      type: string
      enum: [dog, cat, rabbit, bird]
    Pet:
      type: object
      required: [id, name, species, age, status, description]
      properties:
        id: { type: integer }
        name: { type: string }
        species: { $ref: '#/components/schemas/Species' }
        age: { type: integer, description: In years. }
        status: { type: string, enum: [available, adopted] }
        description: { type: string }
        photoUrl: { type: string, format: uri }
        owner: { $ref: '#/components/schemas/User' }
        room: { $ref: '#/components/schemas/Room' }
    NewPet:
      type: object
      required: [name, species, age]
      properties:
        name: { type: string, minLength: 1, maxLength: 40 }
        species: { $ref: '#/components/schemas/Species' }
        age: { type: integer, minimum: 0, maximum: 40 }
        description: { type: string, maxLength: 300 }
    PetChanges:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 40 }
        species: { $ref: '#/components/schemas/Species' }
        age: { type: integer, minimum: 0, maximum: 40 }
        description: { type: string, maxLength: 300 }
    PetPage:
      type: object
      required: [items]
      properties:
        items:
          type: array
          items: { $ref: '#/components/schemas/Pet' }
        nextCursor: { type: string, description: Absent on the last page. }
    Photo:
      type: object
      required: [id, url]
      properties:
        id: { type: integer }
        url: { type: string, format: uri }
        caption: { type: string }
    Room:
      type: object
      description: Where a pet is kept at the shelter.
      required: [id, name, isOpen]
      properties:
        id: { type: integer }
        name: { type: string }
        isOpen: { type: boolean, description: Whether visitors may come in. }
    User:
      type: object
      required: [name, email]
      properties:
        name: { type: string }
        email: { type: string, format: email }
    Session:
      type: object
      required: [token, user]
      properties:
        token: { type: string }
        user: { $ref: '#/components/schemas/User' }
    Problem:
      type: object
      required: [detail]
      properties:
        detail: { type: string }
    RateLimit:
      type: object
      required: [detail, retryInSeconds]
      properties:
        detail: { type: string }
        retryInSeconds: { type: integer }
    AlreadyAdopted:
      type: object
      required: [detail, adoptedBy]
      properties:
        detail: { type: string }
        adoptedBy: { type: string }
    FieldErrors:
      type: object
      required: [errors]
      properties:
        errors:
          type: array
          items:
            type: object
            required: [field, message]
            properties:
              field: { type: string }
              message: { type: string }
