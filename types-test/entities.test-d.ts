import { updateEntity, type Dispatchable, type Entity } from 'openapi-gambit';
import type { GenerateOptions } from 'openapi-gambit/codegen';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import { entities } from '../test/generated/blog/entities.js';
import { getFeed, likeArticle, type Schemas } from '../test/generated/blog/index.js';

expectType<Entity<Schemas['Article'], string>>(entities.Article);
expectType<Entity<Schemas['Profile'], number>>(entities.Profile);
// The body has a number, and the path takes a text.
expectType<Entity<Schemas['Comment'], string | number>>(entities.Comment);
expectNotAssignable<typeof entities.Article>(entities.Profile);
expectError(entities.Advert);

expectType<Dispatchable<void>>(updateEntity(entities.Article, 'a', { liked: true }));
updateEntity(entities.Article, 'a', { cover: undefined });
updateEntity(entities.Article, 'a', article => {
  expectType<Schemas['Article']>(article);
  return { likes: article.likes + 1 };
});
expectError(updateEntity(entities.Article, 1, { liked: true }));
expectError(updateEntity(entities.Profile, '1', { following: true }));
expectError(updateEntity(entities.Article, 'a', { liked: 'yes' }));
expectError(updateEntity(entities.Article, 'a', { following: true }));
expectError(updateEntity(entities.Article, 'a', () => ({ likes: 'many' })));
expectError(updateEntity(entities.Article, 'a', () => ({ following: true })));
expectError(updateEntity(getFeed, 'a', {}));

likeArticle.with({
  optimistic: ({ slug }, patch) => {
    patch.entity(entities.Article, slug, { liked: true });
    patch.entity(entities.Article, slug, ({ likes }) => ({ likes: likes + 1 }));
    expectError(patch.entity(entities.Profile, slug, { following: true }));
    expectError(patch.entity(entities.Article, slug, { likes: '1' }));
  },
});

type Config = GenerateOptions['entities'];
expectAssignable<Config>(true);
expectAssignable<Config>({
  Issue: { key: 'id', also: ['Hit'], except: ['listDrafts'] },
  Hook: false,
});
expectNotAssignable<Config>({ Issue: 'id' });
expectNotAssignable<Config>({ Issue: { key: ['repo', 'number'] } });
