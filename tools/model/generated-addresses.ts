// Made-up addresses in the patterns of company and school directories, which the real list lacks.
// Names and words come from Faker (MIT, by the Faker contributors).
import { allLocales, en } from '@faker-js/faker';
import { createRandom, type Random } from '../random.js';

const words = (text: string): string[] => text.trim().split(/\s+/);

// Faker has these languages in their own scripts only.
const ROMANIZED = [
  {
    first:
      words(`wei jing li ming hui yan jun lei xin yu hao ying fang yang tao jie ping hong xiao chen lin qiang
      xiaoming xiaoyan yifan zihan haoran yuxuan jiayi zhiwei jianhua weijie xinyi yuchen junjie`),
    last: words(`wang li zhang liu chen yang huang zhao wu zhou xu sun ma zhu hu guo he lin gao luo zheng liang xie
      tang song han feng deng cao peng chan wong lee cheng tan lim ng ho`),
  },
  {
    first:
      words(`hiroshi takashi kenji yuki daisuke satoshi akira naoki haruka keiko yuko takuya kazuki minjun jihoon
      seoyeon jiwon hyun`),
    last: words(`sato suzuki takahashi tanaka watanabe ito yamamoto nakamura kobayashi kato yoshida yamada kim lee
      park choi jung kang cho yoon`),
  },
  {
    first:
      words(`alexander sergey dmitry andrey alexey vladimir ivan mikhail olga elena natalia anna irina tatiana
      mohammed ahmed ali omar hassan fatima aisha ibrahim`),
    last: words(`ivanov smirnov kuznetsov popov sokolov petrov volkov ivanova petrova kovalenko shevchenko khan ali
      ahmed hussain rahman hassan abdullah`),
  },
];

// In tiers, each a third as likely as the one before.
const PROVIDERS = [
  'gmail.com gmail.com gmail.com gmail.com gmail.com yahoo.com hotmail.com outlook.com',
  'icloud.com aol.com live.com qq.com 163.com mail.ru gmx.de web.de proton.me protonmail.com yandex.ru',
  `msn.com me.com mac.com 126.com sina.com foxmail.com naver.com hanmail.net daum.net yahoo.co.jp yahoo.co.uk yahoo.fr
   yahoo.co.in yahoo.com.br hotmail.co.uk hotmail.fr hotmail.it hotmail.es outlook.de orange.fr wanadoo.fr free.fr sfr.fr
   laposte.net t-online.de gmx.net gmx.com posteo.de mailbox.org libero.it virgilio.it seznam.cz wp.pl onet.pl o2.pl
   comcast.net verizon.net att.net sbcglobal.net cox.net btinternet.com rediffmail.com uol.com.br bol.com.br ukr.net
   yandex.com zoho.com fastmail.com mail.com ymail.com tutanota.com pm.me bluewin.ch bigpond.com example.com example.org`,
].map(words);

const COMPANY_ENDINGS =
  words(`com com com com com com com com org org net io co de co.uk fr nl it es ch com.au com.br
  ca co.jp in se gov`);
const SCHOOL_ENDINGS = words(
  'edu edu edu edu edu ac.uk ac.uk edu.au edu.cn ac.jp ac.in ac.kr ac.nz edu.br k12.ca.us sch.uk ca',
);
const SCHOOL_HOSTS = words('student students mail alumni my stud cs research staff med');
const COMPANY_TAILS = words(
  'group tech law consulting systems solutions inc labs health bank media services partners',
);
const ROLES = words(
  'info contact mail office sales support hello team hr jobs billing service marketing admin me',
);

const SPELLED_OUT: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  æ: 'ae',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ð: 'd',
  þ: 'th',
};

function romanize(names: readonly unknown[]): string[] {
  return names
    .filter((name) => typeof name === 'string')
    .map((name) => name.toLowerCase().normalize('NFD'))
    .map((name) =>
      name.replace(/[\u0300-\u036f' ]/g, '').replace(/[^a-z-]/g, (char) => SPELLED_OUT[char] ?? char),
    )
    .filter((name) => /^[a-z][a-z-]+$/.test(name));
}

interface Language {
  readonly first: readonly string[];
  readonly last: readonly string[];
}

function loadLanguages(): Language[] {
  const all = (lists: object | null | undefined): string[] => romanize(Object.values(lists ?? {}).flat());
  return Object.entries(allLocales).flatMap(([id, { person }]) => {
    const language = { first: all(person?.first_name), last: all(person?.last_name) };
    if (language.first.length < 30 || language.last.length < 30) return [];
    const share = { en: 14, de: 3, fr: 2, es: 2, es_MX: 2, en_IN: 3, it: 2, pt_BR: 2 }[id] ?? 1;
    return new Array<Language>(share).fill(language);
  });
}

function localPart({ pick, below }: Random, first: string, last: string): string {
  const number = pick([
    `${1960 + below(66)}`,
    `${60 + below(40)}`,
    `${below(100)}`,
    `${1 + below(9)}`,
    `${below(1000)}`,
  ]);
  const letter = pick([...'abcdejlmrs']);
  const full = [`${first}.${last}`, `${first}.${last}`, `${first}.${last}`, `${first.charAt(0)}${last}`];
  return pick([
    ...full,
    ...full,
    `${first}${last}`,
    `${first}_${last}`,
    `${first.charAt(0)}.${last}`,
    `${first}.${letter}.${last}`,
    `${last}.${first}`,
    `${first}${last.charAt(0)}`,
    first,
    last,
    `${pick([first, last, first + last, `${first}.${last}`])}${number}`,
    `${pick([first, first.charAt(0) + last, `${first}.${last}`])}${number}`,
    pick([pick(ROLES), `${first} ${last}`, `${pick(['', 's', 'u', letter])}${10000 + below(99_000_000)}`]),
  ]);
}

function domain({ pick, below }: Random, last: string, word: string): string {
  const tier = below(13);
  if (below(2) === 0) return pick(PROVIDERS[tier < 9 ? 0 : tier < 12 ? 1 : 2] ?? []);
  if (below(3) === 0) {
    const school = pick([last, `u${last.slice(0, 3)}`, `${last}${pick(['college', 'school', 'state'])}`]);
    return `${pick(['', '', `${pick(SCHOOL_HOSTS)}.`])}${school}.${pick(SCHOOL_ENDINGS)}`;
  }
  return `${pick([last, word])}${pick(['', '', pick(COMPANY_TAILS)])}.${pick(COMPANY_ENDINGS)}`;
}

const englishWords = (): string[] => romanize([en.word?.noun, en.word?.adjective, en.word?.verb].flat());

export function generateAddresses(count: number, seed: number): string[] {
  const random = createRandom(seed);
  const { pick } = random;
  const languages = [...loadLanguages(), ...ROMANIZED, ...ROMANIZED.slice(0, 1), ...ROMANIZED.slice(0, 1)];
  const vocabulary = englishWords();
  return Array.from({ length: count }, () => {
    const { first, last } = pick(languages);
    const host = domain(random, pick(pick(languages).last), pick(vocabulary));
    return `${localPart(random, pick(first), pick(last))}@${host}`;
  });
}

/** Runs of English words, so that titles and file names compress too. */
export function generateTitles(count: number, seed: number): string[] {
  const { pick, below } = createRandom(seed);
  const vocabulary = englishWords();
  const small = words('the of and for to in a on with report notes final draft copy 2024 2025 1 2');
  const word = (): string => pick(below(3) === 0 ? small : vocabulary);
  return Array.from({ length: count }, () =>
    Array.from({ length: 2 + below(6) }, word).join(pick([' ', ' ', ' ', '-', '_'])),
  );
}
