import { updateEntity, type Dispatchable, type Entity } from 'openapi-gambit';
import type { GenerateOptions } from 'openapi-gambit/codegen';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import { entities } from '../test/generated/blog/entities.js';
import { getFeed, likeArticle, type Schemas } from '../test/generated/blog/index.js';

expectType<Entity<Schemas['Article'], string>>(entities.Article);
expectType<Entity<Schemas['Profile'], number>>(entities.Profile);
// The body has a number, and the path takes a text.
expectType<Entity<Schemas['Comment'], string | number>>(entities.Comment);
expectNotAssignable<typeof entities.Article>(entities.Profile);
// @ts-expect-error: no entity
void entities.Advert;

expectType<Dispatchable<void>>(updateEntity(entities.Article, 'a', { liked: true }));
updateEntity(entities.Article, 'a', { cover: undefined });
updateEntity(entities.Article, 'a', article => {
  expectType<Schemas['Article']>(article);
  return { likes: article.likes + 1 };
});
// @ts-expect-error: the key is a text
updateEntity(entities.Article, 1, { liked: true });
// @ts-expect-error: the key is a number
updateEntity(entities.Profile, '1', { following: true });
// @ts-expect-error: wrong type
updateEntity(entities.Article, 'a', { liked: 'yes' });
// @ts-expect-error: no such field
updateEntity(entities.Article, 'a', { following: true });
// @ts-expect-error: wrong type
updateEntity(entities.Article, 'a', () => ({ likes: 'many' }));
// @ts-expect-error: no such field
updateEntity(entities.Article, 'a', () => ({ following: true }));
// @ts-expect-error: an action is no entity
updateEntity(getFeed, 'a', {});

likeArticle.with({
  optimistic: ({ slug }, patch) => {
    patch.entity(entities.Article, slug, { liked: true });
    patch.entity(entities.Article, slug, ({ likes }) => ({ likes: likes + 1 }));
    // @ts-expect-error: the key is a number
    patch.entity(entities.Profile, slug, { following: true });
    // @ts-expect-error: wrong type
    patch.entity(entities.Article, slug, { likes: '1' });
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
