// Text that looks real, by a string's format or else by its field's name. Hosts, addresses and phone
// numbers come from the ranges that are set aside for examples.
import { momentAt } from './clock.js';
import type { Place } from './Place.js';
import {
  ADJECTIVES,
  CITIES,
  COLORS,
  FIRST_NAMES,
  LAST_NAMES,
  NOUNS,
  SENTENCES,
} from './vocabulary.js';

type Make = (place: Place) => string;

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const hex = (place: Place, length: number): string =>
  Array.from({ length }, (_, index) => place.random(16, index).toString(16)).join('');

const first: Make = place => place.pickForOwner(FIRST_NAMES);
const last: Make = place => place.pickForOwner(LAST_NAMES);
const person: Make = place => `${first(place)} ${last(place)}`;
const pair = (place: Place): string[] => [
  place.pickForOwner(ADJECTIVES),
  place.pickForOwner(NOUNS),
];
const title: Make = place => pair(place).map(capitalize).join(' ');
const slug: Make = place => pair(place).join('-');
const email: Make = place => `${first(place)}.${last(place)}@example.com`.toLowerCase();
const host: Make = place => `${place.pick(NOUNS)}.example.com`;
const isPicture = /image|photo|avatar|logo|icon|thumb|picture/;
const url: Make = place =>
  `https://example.com/${slug(place)}${isPicture.test(place.name) ? '.png' : ''}`;
const dateTime: Make = place => momentAt(place).toISOString().replace('.000', '');
const date: Make = place => dateTime(place).slice(0, 10);
const ipv4: Make = place => `192.0.2.${1 + place.turn(250)}`;
const uuid: Make = place => hex(place, 30).replace(/(.{8})(.{4})(...)(...)/, '$1-$2-4$3-a$4-');
const digits: Make = place => String(1000 + place.turn(9000));
const money: Make = place => `${5 + place.random(195)}.99`;
const inCity =
  (part: keyof (typeof CITIES)[number]): Make =>
  place =>
    place.pickForOwner(CITIES)[part];
const oneOf =
  (...choices: string[]): Make =>
  place =>
    place.pick(choices);

const BY_FORMAT: [format: RegExp, make: Make][] = [
  [/^(date-?time|timestamp|google-datetime|iso-date-time)$/i, dateTime],
  [/^date-time-local$/, place => dateTime(place).slice(0, -1)],
  [/^(http-date|date-time-rfc(1123|-?2822))$/, place => momentAt(place).toUTCString()],
  [/^date$/, date],
  [/^time$/, place => dateTime(place).slice(11)],
  [/^duration$/, place => `PT${1 + place.random(59)}M`],
  [/email$/, email],
  [/hostname$/, host],
  [/^(ur[il]|iri)(-|$)/, url],
  [/^[ug]uid/, uuid],
  [/^ipv4$/, ipv4],
  [/^ipv6$/, place => `2001:db8::${hex(place, 4)}`],
  [/^(byte|base64(url)?)$/, place => btoa(hex(place, 12))],
  [/^u?int(32|64)$/, digits],
  [/^(decimal|double|float)$/, money],
  [/^json-pointer$/, place => `/${place.pick(NOUNS)}`],
  [/^regex$/, () => '^[a-z]+$'],
];

const PEOPLE =
  /user|author|owner|person|customer|member|employee|contact|profile|staff|student|patient|keeper|carer|sender|recipient|assignee|(^|_|\b)me\b/;

/** Each is matched against the last words of a name, with any plural. */
const BY_NAME = (
  [
    ['email|email_address|mail', email],
    ['url|uri|href|link|website|homepage|avatar|image|photo|logo|thumbnail|picture', url],
    ['uuid|guid', uuid],
    ['id|sid|identifier', place => hex(place, 12)],
    ['token|secret|key|hash|sha|signature|etag|nonce|password', place => hex(place, 32)],
    ['first_?name|given_name', first],
    ['last_?name|family_name|surname', last],
    ['user_?name|login|handle|nickname', place => (first(place) + last(place)).toLowerCase()],
    ['file_?name|file|path', place => `${slug(place)}.txt`],
    ['host_?name|host|domain', host],
    ['company|company_name|organi[sz]ation', place => `${title(place)} Ltd`],
    ['author|owner|by|full_?name', person],
    ['city|city_name|town|locality|location', inCity('city')],
    ['country_code', inCity('code')],
    ['country|country_name', inCity('country')],
    ['name', place => (PEOPLE.test(`${place.owner} ${place.name}`) ? person : title)(place)],
    ['title|subject|label|headline|caption', title],
    ['slug', slug],
    ['tag|category|categorie|keyword|topic', oneOf(...NOUNS)],
    [
      'description|summary|bio|body|content|text|comment|note|message|detail|reason',
      place => `${place.pick(SENTENCES)}.`,
    ],
    ['date|birthday|dob', date],
    ['at|on|time|timestamp|created|updated|modified|expires', dateTime],
    ['phone|phone_number|mobile|tel|fax', place => `+120255501${10 + place.turn(90)}`],
    ['ip|ip_address', ipv4],
    [
      'street|address|line_?1',
      place => `${1 + place.random(200)} ${capitalize(place.pick(NOUNS))} Street`,
    ],
    ['region|province', inCity('region')],
    ['zip|zip_?code|post_?code|postal_code', inCity('postcode')],
    ['time_?zone', inCity('zone')],
    ['currency|currency_code', oneOf('USD', 'EUR', 'GBP')],
    ['price|amount|cost|total|balance', money],
    ['language|lang|language_code', oneOf('en', 'fr', 'de')],
    ['locale', oneOf('en-US', 'fr-FR', 'de-DE')],
    ['colou?r', oneOf(...COLORS)],
    ['version', place => `1.${place.turn(20)}.0`],
    ['content_type|mime_?type|media_type', oneOf('text/plain', 'image/png')],
    ['status|state', oneOf('active', 'pending')],
    ['number|code|sku|reference', digits],
  ] satisfies [string, Make][]
).map(([words, make]): [RegExp, Make] => [new RegExp(`(^|_)(${words})s?$`), make]);

export const textByFormat = (format: string, place: Place): string | undefined =>
  BY_FORMAT.find(([pattern]) => pattern.test(format))?.[1](place);

const byName = new Map<string, Make | undefined>();

export function textByName(place: Place): string | undefined {
  const { name } = place;
  if (!byName.has(name)) byName.set(name, BY_NAME.find(([pattern]) => pattern.test(name))?.[1]);
  return byName.get(name)?.(place);
}

/** For a field that nothing is known of. */
export const anyText = (place: Place): string => `${place.pick(ADJECTIVES)} ${place.pick(NOUNS)}`;
