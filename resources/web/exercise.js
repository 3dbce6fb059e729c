
// The exercise on show: its text, what the judge says of it, and one case step by step.
/* global Answers, Judge, button, element, page, recording, stage */

/**
 * @typedef {{page: number, name: string, id: string, digest: string, task: string, edition: string, library: boolean,
 *            backwardJumps: boolean, rules: string, par: string, start: string, caret: number}} Exercise
 * @typedef {{title: string, id: string, hints: boolean, exercises: Exercise[], library: string[][], worker: string,
 *            judge: string}} Course
 *   The library has a call and its purpose in each row. The judge is WebAssembly, deflated and in base 64.
 */

const { course } = recording;
const judge = new Judge(course);
const answers = new Answers(course);
const editor = element('#answer', HTMLTextAreaElement);
const student = element('#student', HTMLInputElement);
/** @param {string} id */
const part = (id) => element(`#${id}`, HTMLElement);
const headlines = {
  correct: '✓ Right on every input',
  wrong: '✗ Not right yet',
  sampled: 'No failure found, but not proved right',
  error: 'It cannot be judged'
};

const noCases = { headings: [], rows: [], excused: '', leftOut: '' };

let exercise = course.exercises[0];
let keptText = '';
let typingTimer = 0;
/** @type {Cases | null} Of the text in the editor */
let cases = null;
let followed = { row: 0, step: 0, last: 0 };
/** @type {string[]} */
let hintsToCome = [];

/**
 * A student's text only ever gets into the page through this, as text.
 * @param {string} tag
 * @param {(string | Node)[]} children
 */
function make(tag, children, className = '') {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * A message of the judge's, with what is in backquotes set as code.
 * @param {string} message
 */
function prose(message) {
  return message.split(/`([^`]*)`/).map((text, index) => index % 2 ? make('code', [text]) : text);
}

function showProgress() {
  part('solved').textContent =
    `${course.exercises.filter((each) => answers.of(each).solved).length} of ${course.exercises.length} solved`;
  part('unkept').hidden = answers.isKept;
  button('earlier').hidden = answers.of(exercise).earlier.length === 0;
}

/** @param {Verdict} said */
function showVerdict(said) {
  const verdict = part('verdict');
  const untouched = said.verdict === 'wrong' && editor.value === exercise.start;
  verdict.dataset.verdict = said.verdict;
  verdict.classList.toggle('untouched', untouched);
  const isListed = said.problems.some(({ text }) => said.message.startsWith(text));
  const detail = [said.verdict === 'correct' || isListed ? '' : said.message, said.length].join('\n').trim();
  verdict.replaceChildren(
    make('b', [untouched ? 'Your turn' : Object(headlines)[said.verdict]]), ' ', make('span', prose(detail)));
  part('problems').replaceChildren(...said.problems.map(({ text, begin, end }) => {
    const link = make('button', prose(text));
    link.onclick = () => {
      editor.focus();
      editor.setSelectionRange(begin, end);
    };
    return make('li', [link]);
  }));
  button('hint').hidden = !course.hints || said.verdict !== 'wrong';
  showCases(said.cases);
  cases = said.cases;
}

/** @param {Cases} table */
function showCases({ headings, rows, excused, leftOut }) {
  // Leading bits that are rightly 0 in every row would only take up room.
  const firstBits = headings.map((_, column) => Math.min(...rows.flatMap(({ cells }) =>
    [cells[column].bits.indexOf('1'), cells[column].wrong.indexOf('1')].filter((place) => place >= 0))));
  part('cases').replaceChildren(
    make('tr', ['', ...headings].map((heading) => make('th', [heading]))),
    ...rows.map((row) => caseRow(row, headings, firstBits)));
  fitCases();
  part('excused').replaceChildren(...prose(excused));
  part('fold').hidden = !excused;
  part('left-out').replaceChildren(...prose(leftOut));
  part('choose').hidden = rows.length === 0;
}

/** Where the columns do not fit side by side, each case becomes a block that wraps. */
function fitCases() {
  part('cases').classList.remove('stacked');
  part('cases').classList.toggle('stacked', part('rows').scrollWidth > part('rows').clientWidth);
}

/**
 * @param {Row} row
 * @param {string[]} headings
 * @param {number[]} firstBits
 */
function caseRow({ index, mark, sentence, excused, cells }, headings, firstBits) {
  const choose = make('button', [mark], mark === '✓' ? 'good' : 'bad');
  choose.setAttribute('aria-label', `${sentence.replace(/`/g, '')} Step through it`);
  const line = make('tr', [make('td', [choose])], excused ? 'excused' : '');
  cells.forEach(({ text, tone, bits, wrong }, column) => {
    const digits = [...bits].map((bit, place) => make('i', [bit], wrong[place] === '1' ? 'wrong' : ''));
    const content = [text, ' ', ...digits.slice(firstBits[column])];
    line.appendChild(make('td', content, tone)).dataset.heading = headings[column];
  });
  line.dataset.index = String(index);
  line.onclick = () => follow(index, 0).then(() => part('stepper').scrollIntoView({ block: 'nearest' }));
  return line;
}

/**
 * @param {Exercise} judged
 * @param {string} text
 * @param {Promise<Verdict | null>} request
 * @returns {Promise<Verdict | null>}
 */
async function verdictOn(judged, text, request) {
  const said = await request.catch((error) => ({
    verdict: 'error',
    message: `It could not be judged: ${error.message}.`,
    length: '',
    problems: [],
    cases: noCases,
  }));
  if (said?.verdict === 'correct' && answers.of(judged).text === text) answers.noteRight(judged, text);
  return said;
}

async function judgeText() {
  const [judged, text] = [exercise, editor.value];
  const slow =
    setTimeout(() => part('verdict').dataset.verdict || part('verdict').replaceChildren(make('b', ['Judging…'])), 400);
  const said = await verdictOn(judged, text, judge.ask('verdict', judged, text));
  clearTimeout(slow);
  if (said && judged === exercise && text === editor.value) showVerdict(said);
  showProgress();
}

/** What was said of the text before holds no longer. */
function forgetVerdict() {
  clearTimeout(typingTimer);
  part('numbers').textContent = editor.value.split('\n').map((_, index) => index + 1).join('\n');
  cases = null;
  hintsToCome = [];
  part('verdict').dataset.verdict = '';
  part('hints').textContent = '';
  part('stepper').hidden = true;
  button('hint').disabled = false;
}

function takeTyping() {
  answers.put(exercise, editor.value, keptText);
  keptText = editor.value;
  forgetVerdict();
  typingTimer = setTimeout(judgeText, 30);
}

function loadText() {
  editor.value = keptText = answers.of(exercise).text;
  editor.setSelectionRange(exercise.caret, exercise.caret);
  forgetVerdict();
  judgeText();
}

/**
 * @param {number} row
 * @param {number} step
 */
async function follow(row, step) {
  const shown = cases;
  if (!shown) return;
  followed = {...followed, row, step };
  /** @type {RunMoment | null} */
  const moment = await judge.ask('moment', exercise, editor.value, row, step).catch(() => null);
  if (!moment || cases !== shown) return;
  followed = { row, step: moment.step, last: moment.last };
  for (const line of part('cases').querySelectorAll('tr'))
    line.toggleAttribute('aria-current', line.dataset.index === String(row));
  part('stepper').hidden = false;
  part('steps').textContent = `step ${moment.step} of ${moment.last}: ${moment.instruction}`;
  const current = make('mark', [editor.value.slice(moment.begin, moment.end)]);
  part('listing').replaceChildren(editor.value.slice(0, moment.begin), current, editor.value.slice(moment.end));
  part('listing').scrollTop = current.offsetTop - part('listing').clientHeight / 2;
  part('words').replaceChildren(...moment.words.map((word) => make('tr', word.map((text) => make('td', [text])))));
  part('sentence').replaceChildren(...prose(moment.sentence));
}

/** The failing case, then the line, then the change. */
async function giveHint() {
  const shown = cases;
  const hints = part('hints');
  if (!shown) return;
  if (!hints.textContent) {
    const row = shown.rows.find(({ mark }) => mark === '✗') ?? shown.rows[0];
    hints.replaceChildren(...prose(row.sentence));
    await follow(row.index, 0);
    return;
  }
  button('hint').disabled = true;
  const found = hintsToCome.length ?
    hintsToCome :
    await judge.ask('hint', exercise, editor.value).catch((error) => [`No hint was found: ${error.message}.`]);
  if (cases !== shown) return;
  if (found) {
    hints.replaceChildren(...prose(found[0]));
    hintsToCome = found.slice(1);
  }
  button('hint').disabled = Boolean(found) && hintsToCome.length === 0;
}

function saveFile() {
  const link = document.createElement('a');
  link.href =
    URL.createObjectURL(new Blob([answers.toFile(student.value.trim(), page)], { type: 'application/octet-stream' }));
  const name = [course.title.trim() || 'lesson', student.value.trim()].filter(Boolean).join(' - ');
  link.download = `${name.replace(/[\\/:*?"<>|]/g, ' ')}.answers`;
  link.click();
}

/** @param {File} file */
async function openFile(file) {
  try {
    if (file.size > 4 << 20) throw new Error('it is larger than the limit of 4 MiB');
    const opened = await answers.adopt(await file.text(), judge);
    if (opened.student) answers.write('backjump/student', student.value = opened.student);
    part('news').textContent = opened.news;
    loadText();
    // A file's word that an answer is solved is not taken for it.
    for (const each of course.exercises) {
      const { text } = answers.of(each);
      await verdictOn(each, text, judge.insist(each, text));
      showProgress();
    }
  } catch (error) {
    part('news').textContent = `${file.name} cannot be opened: ${
      error instanceof SyntaxError ? 'it is not an answers file' : Object(error).message}.`;
  }
}

function showPage() {
  const found = course.exercises.find((each) => each.page === page);
  part('bench').hidden = !found;
  stage.hidden = element('nav', HTMLElement).hidden = Boolean(found);
  // A lesson may end on a page with no exercise, and the answers must be handed in from there too.
  part('handing').hidden = page < course.exercises[0].page;
  if (!found) {
    element('footer', HTMLElement).before(part('handing'));
    showProgress();
    return;
  }
  part('bench').append(part('handing'));
  exercise = found;
  part('rules').replaceChildren(...prose(exercise.rules));
  part('reference').hidden = !exercise.library;
  button('hint').hidden = true;
  for (const id of ['verdict', 'problems']) part(id).replaceChildren();
  showCases(noCases);
  loadText();
}

for (const [call, purpose] of course.library) part('library').append(make('dt', [call]), make('dd', [purpose]));
part('signs').append(
  ...[...'+-#', '\\#', ...'!;:[](){},', '.get', '.set:0', '.set:1'].map((sign) => {
    const key = make('button', [sign]);
    key.onmousedown = (event) => event.preventDefault();  // The keyboard stays up.
    key.onclick = () => {
      editor.focus();
      // This way Undo knows of it.
      if (document.execCommand('insertText', false, sign)) return;
      editor.setRangeText(sign, editor.selectionStart, editor.selectionEnd, 'end');
      takeTyping();
    };
    return key;
  }));
for (const [id, command] of Object.entries({
       hint: giveHint,
       afresh: () => {
         answers.put(exercise, exercise.start);
         loadText();
       },
       earlier: () => {
         answers.put(exercise, answers.of(exercise).earlier.slice(-1)[0]);
         loadText();
       },
       first: () => follow(followed.row, 0),
       backward: () => follow(followed.row, Math.max(0, followed.step - 1)),
       forward: () => follow(followed.row, followed.step + 1),
       last: () => follow(followed.row, followed.last),
       save: saveFile,
       open: () => part('file').click(),
     }))
  button(id).onclick = command;
editor.oninput = takeTyping;
editor.onscroll = () => { part('numbers').scrollTop = editor.scrollTop; };
student.value = answers.read('backjump/student') || '';
student.oninput = () => answers.write('backjump/student', student.value);
part('file').onchange = () => {
  const chooser = element('#file', HTMLInputElement);
  if (chooser.files?.length)
    openFile(chooser.files[0]).then(() => {
      chooser.value = '';
    });
};
window.addEventListener('storage', ({ key }) => {
  if (key === answers.keyOf(exercise) && answers.of(exercise).text !== editor.value) loadText();
  if (key === 'backjump/student') student.value = answers.read(key) || '';
  showProgress();
});
window.addEventListener('resize', fitCases);
document.addEventListener('keydown', (event) => {
  if (event.key !== 's' || !(event.ctrlKey || event.metaKey) || part('handing').hidden) return;
  event.preventDefault();
  saveFile();
});
element('#unfold', HTMLInputElement).onchange = () => {
  part('cases').classList.toggle('unfolded');
  fitCases();
};
document.querySelectorAll('.unworkable').forEach((notice) => notice.remove());
document.addEventListener('turned', showPage);
showPage();
