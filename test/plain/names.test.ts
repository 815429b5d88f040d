// What plain names look like. Each list is added to one set, in its order.
import { expect, it } from 'vitest';
import { createNameSet, presets } from '../../src/index.js';

const SITE = { ...presets.username, domains: ['example.com', 'example.org'] };
const on = (target, more = {}) => ({ ...SITE, target, ...more });

function expectNames(options, rows) {
  const { add } = createNameSet(options);
  expect(rows.map(([text]) => [text, add(text)])).toEqual(rows);
}

it('names files as the design has it', () => {
  expectNames(presets.title, [
    ['Part 1: What?.mp4', 'Part 1 - What.mp4'],
    ['AC/DC.mp3', 'AC-DC.mp3'],
    ['12:05.m4a', '12-05.m4a'],
    ['100% Real', '100% Real'],
    ['你好吗？.mp4', '你好吗？.mp4'],
    ['Untitled.md', 'Untitled.md'],
    ['Untitled.md', 'Untitled (2).md'],
    ['untitled.md', 'untitled (3).md'],
    [`${'long '.repeat(60)}.mp4`, `${'long '.repeat(50)}l.mp4`],
    [`${'👩‍🚀'.repeat(30)}.mp4`, `${'👩‍🚀'.repeat(22)}.mp4`],
    [`${'👩‍🚀'.repeat(31)}.mp4`, `${'👩‍🚀'.repeat(22)} (2).mp4`],
  ]);
});

it('keeps as much of a title as is safe', () => {
  expectNames(presets.title, [
    ['He said "hi".txt', 'He said hi.txt'],
    ['(What?) M*A*S*H | Live.doc', '(What) M-A-S-H - Live.doc'],
    ['line\nbreak.txt ', 'line break.txt'],
    ['a\u202egpj.exe', 'agpj.exe'],
    ['tag\u{e0041}ged', 'tagged'],
    ['../../etc/passwd', 'etc-passwd'],
    ['.gitignore', 'gitignore'],
    ['PROGRA~1.txt', 'PROGRA-1.txt'],
    ['Straße.txt', 'Straße.txt'],
    ['Strasse.txt', 'Strasse (2).txt'],
    ['sam@example.com', 'sam@example.com'],
    ['a.tar.gz', 'a.tar.gz'],
    ['a.tar.gz', 'a (2).tar.gz'],
    ['Chapter 1.5', 'Chapter 1.5'],
    ['Chapter 1.5', 'Chapter 1.5 (2)'],
    ['data2.001', 'data2.001'],
    ['data2.001', 'data2 (2).001'],
    ['[2024] C++!', '[2024] C++!'],
    ['[2024] C++!', '[2024] C++! (2)'],
    ['CON.txt', 'CON (2).txt'],
    ['con.notes.txt', 'con-notes.txt'],
    ['', 'untitled'],
    ['...', 'untitled (2)'],
    ['\u200d\u200d', 'untitled (3)'],
    ['???.mp4', 'untitled.mp4'],
    [`a${'\u0301'.repeat(3000)}.txt`, 'untitled.txt'],
  ]);
});

it.each([
  ['linux', 'Part 1: What?.mp4', 'Part 1: What?.mp4', 'Part 1: What? (2).mp4'],
  ['onedrive', '100% C#.md', '100 C.md', '100 C (2).md'],
  ['posix', 'Отчёт ЖУК (final).pdf', 'Otchet-ZHUK-final.pdf', 'Otchet-ZHUK-final-2.pdf'],
  ['posix', '会议记录.docx', 'untitled.docx', 'untitled-2.docx'],
  ['posix-14', 'Minutes of May.txt', 'Minutes-of.txt', 'Minutes-o2.txt'],
  ['dos', 'Report 2024.docx', 'Report-2.doc', 'Report2.doc'],
  ['git-branch', 'fix: the login..', 'fix-the-login', 'fix-the-login-2'],
  ['git-branch', 'Cargo.lock', 'Cargo.lock-2', 'Cargo.lock-3'],
])('on %s, %s gets %s and then %s', (target, text, first, second) => {
  expectNames({ target }, [
    [text, first],
    [text, second],
  ]);
});

it('writes the names of many languages', () => {
  expectNames(SITE, [
    ['Nguyễn Thị Đặng', 'nguyen-thi-dang'],
    ['Łukasz Żółć', 'lukasz-zolc'],
    ['Þórður Guðmundsson', 'thordur-gudmundsson'],
    ['Олександр Щербань', 'oleksandr-shcherban'],
    ['Ђорђе Љубичић', 'djordje-ljubichic'],
    ['Παύλος Παπαδόπουλος', 'pavlos-papadopoulos'],
    ['Kaʻiulani Əliyeva', 'kaiulani-eliyeva'],
    ['ｔａｒｏ．ｙａｍａｄａ@example.com', 'taro-yamada'],
    ['Dr. Mira Holt, Jr.', 'dr-mira-holt-jr'],
    ['"john doe"@example.com', 'john-doe'],
    ['😀sam™️', 'sam'],
    ['sam+news@example.com', 'sam-news'],
    ['sam@example.org', 'sam2'],
    ['3com.sales@example.com', 'u3com-sales'],
    ['root@example.com', 'root2'],
    ['systemd.network@example.com', 'systemdnetwork'],
    ['王伟@example.com', 'user2'],
    ['محمد', 'user3'],
  ]);
});

it.each([
  [on('linux-user'), 'mira.holt_x@example.com', 'mira.holt_x', 'mira.holt_x-2'],
  [on('legacy-user'), 'mira.holt@example.com', 'miraholt', 'mirahol2'],
  [on('legacy-user'), 's1234567@example.com', 's1234567', 's12345x2'],
  [on('postgres-role'), 'mira.holt@example.com', 'mira_holt', 'mira_holt_2'],
  [{ ...SITE, plain: true }, 'zoë@example.com', 'zoe', 'zoe2'],
  [{ ...presets.title, maxLength: 20 }, '👨‍👩‍👧‍👦 family.png', 'family.png', 'family (2).png'],
  [SITE, 'r2d@example.com', 'r2d', 'r2d2'],
  [on('s3-bucket'), 'al@example.com', 'al2', 'al3'],
  [on('unix-user', { maxLength: 6 }), 's1234567@example.com', 's123-2', 's123-3'],
  [on('unix-user', { prefix: 'x-', suffix: '-y' }), '1.sam@example.com', 'x-1-sam-y', 'x-1-sam-2-y'],
  [on('unix-user', { reserved: ['sam', 'sam3'] }), 'sam@example.com', 'sam2', 'sam4'],
  [on('unix-user', { domains: [] }), 'rector@gmail.com', 'rector', 'rector2'],
])('follows %j, where %s gets %s and then %s', (options, text, first, second) => {
  expectNames(options, [
    [text, first],
    [text, second],
  ]);
});

it("adds to an outsider's name whose domain it is", () => {
  expectNames(SITE, [
    ['x@mail.example.co.uk', 'x-example'],
    ['x@uni.de', 'x-uni'],
    ['x@localhost', 'x-localhost'],
    ['王伟@qq.com', 'user-qq'],
    ['-@rector.com', 'user-rector'],
    ['rector@中国', 'rector2'],
    ['@dean', 'user-dean'],
  ]);
  expectNames(on('legacy-user'), [
    ['rector@gmail.com', 'rectorgm'],
    ['johnsmith@gmail.com', 'johnsmi2'],
  ]);
  expectNames(on('posix'), [['王@dean', 'untitled-dean']]);
  expectNames({ domains: ['example.com'] }, [['Sam@EXAMPLE.com', 'sam']]);
});

it.each(['unix-user', 'linux-user', 'legacy-user', 'postgres-role', 'posix', 'dos'])(
  'never gives an outsider the bare words on %s, at any limit',
  (target) => {
    for (const maxLength of [2, 3, 4, 6, 7, 8]) {
      const options = on(target, { maxLength });
      const outsiders = createNameSet(options);
      for (const local of ['rector', 'a.b', 'aaaaaaaaa', 'sam2', 'zoë_', 'li.an']) {
        const bare = createNameSet(options).add(`${local}@example.com`);
        for (const domain of ['gmail.com', 'a.com', '', '.', '中国'])
          expect(outsiders.add(`${local}@${domain}`), `${local}@${domain} in ${maxLength}`).not.toBe(bare);
      }
    }
  },
);
