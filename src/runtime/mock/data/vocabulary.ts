// The lists that are combined have lengths with no common factor, so that a pair is slow to recur.

const list = (text: string): string[] => text.split(', ');

export const FIRST_NAMES = list(
  'Ada, Bruno, Chloe, Dev, Elena, Farid, Grace, Hugo, Ines, Jonas, Keiko, Liam, Maya, Noor, Oscar, Priya, Quinn, Rosa, Sami',
);
export const LAST_NAMES = list(
  'Almeida, Berg, Chen, Dubois, Evans, Fischer, Garcia, Haddad, Ito, Jensen, Kowalski, Larsen, Moreau, Novak, Okafor, Patel, Rossi',
);
export const ADJECTIVES = list(
  'amber, bright, calm, coastal, early, gentle, golden, hidden, little, lunar, misty, northern, quiet, rapid, silver, sunny, wild',
);
export const NOUNS = list(
  'aspen, beacon, canyon, cedar, comet, delta, ember, falcon, garden, harbor, island, juniper, lantern, maple, meadow, orchard, pebble, river, willow',
);
export const SENTENCES = list(
  'Arrived last week and is settling in well, Checked this morning with nothing to report, Popular with everyone who has seen it, Due for another look at the end of the month, A good choice for a first try, Small changes were made after the last review, Ready whenever you are',
);
export const COLORS = list('red, green, blue, orange, purple, teal, yellow');

export const CITIES = [
  ['Lisbon', 'Lisbon', 'Portugal', 'PT', '1100-148', 'Europe/Lisbon'],
  ['Toronto', 'Ontario', 'Canada', 'CA', 'M5H 2N2', 'America/Toronto'],
  ['Portland', 'Oregon', 'United States', 'US', '97204', 'America/Los_Angeles'],
  ['Munich', 'Bavaria', 'Germany', 'DE', '80331', 'Europe/Berlin'],
  ['Perth', 'Western Australia', 'Australia', 'AU', '6000', 'Australia/Perth'],
].map(([city = '', region = '', country = '', code = '', postcode = '', zone = '']) => ({
  city,
  region,
  country,
  code,
  postcode,
  zone,
}));
