
// The exercise on show: its text, what the judge says of it, and one case step by step.
/* global Answers, Judge, button, element, page, recording, stage */

/**
 * @typedef {{page: number, name: string, id: string, digest: string, task: string, edition: string, library: boolean,
 *            backwardJumps: boolean, rules: string, par: string, start: string, caret: number}} Exercise
 * @typedef {{title: string, id: string, hints: boolean, exercises: Exercise[], worker: string, judge: string}} Course
 *   The judge is WebAssembly, deflated and in base 64.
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
  sampled: 'No fault found, but not solved',
  error: 'It cannot be judged'
};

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
    make('b', [untouched ? 'Your turn' : Object(headlines)[said.verdict]]), ' ', make('span', [detail]));
  part('problems').replaceChildren(...said.problems.map(({ text, begin, end }) => {
    const link = make('button', [text]);
    link.onclick = () => {
      editor.focus();
      editor.setSelectionRange(begin, end);
    };
    return make('li', [link]);
  }));
  button('hint').hidden = !course.hints || said.verdict !== 'wrong';
  cases = said.cases;
  part('cases').replaceChildren(
    make('tr', ['', ...cases.headings].map((heading) => make('th', [heading]))), ...cases.rows.map(caseRow));
  part('left-out').textContent = cases.leftOut;
  part('choose').hidden = cases.rows.length === 0;
}

/**
 * @param {Cases['rows'][0]} row
 * @param {number} number
 */
function caseRow({ mark, sentence, cells }, number) {
  const choose = make('button', [mark], mark === '✓' ? 'good' : 'bad');
  choose.setAttribute('aria-label', `${sentence} Step through it`);
  const line = make('tr', [
    make('td', [choose]),
    ...cells.map(
      ({ text, tone, bits, wrong }) => make(
        'td', [text, ' ', ...[...bits].map((bit, place) => make('i', [bit], wrong[place] === '1' ? 'wrong' : ''))],
        tone))
  ]);
  line.onclick = () => follow(number, 0).then(() => part('stepper').scrollIntoView({ block: 'nearest' }));
  return line;
}

/**
 * @param {Exercise} judged
 * @param {string} text
 * @returns {Promise<Verdict | null>}
 */
async function verdictOn(judged, text) {
  const said = await judge.ask('verdict', judged, text).catch((error) => ({
                                                                verdict: 'error',
                                                                message: `It could not be judged: ${error.message}.`,
                                                                length: '',
                                                                problems: [],
                                                                cases: { headings: [], rows: [], leftOut: '' },
                                                              }));
  const solved = said?.verdict === 'correct';
  if (said && answers.of(judged).text === text && answers.of(judged).solved !== solved)
    answers.put(judged, text, text, solved);
  return said;
}

async function judgeText() {
  const [judged, text] = [exercise, editor.value];
  const slow =
    setTimeout(() => part('verdict').dataset.verdict || part('verdict').replaceChildren(make('b', ['Judging…'])), 400);
  const said = await verdictOn(judged, text);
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
  [...part('cases').children].forEach((line, number) => line.toggleAttribute('aria-current', number === row + 1));
  part('stepper').hidden = false;
  part('steps').textContent = `step ${moment.step} of ${moment.last}: ${moment.instruction}`;
  const current = make('mark', [editor.value.slice(moment.begin, moment.end)]);
  part('listing').replaceChildren(editor.value.slice(0, moment.begin), current, editor.value.slice(moment.end));
  part('listing').scrollTop = current.offsetTop - part('listing').clientHeight / 2;
  part('words').replaceChildren(...moment.words.map((word) => make('tr', word.map((text) => make('td', [text])))));
  part('sentence').textContent = moment.sentence;
}

/** The failing case, then the line, then the change. */
async function giveHint() {
  const shown = cases;
  const hints = part('hints');
  if (!shown) return;
  if (!hints.textContent) {
    const row = shown.rows.findIndex(({ mark }) => mark === '✗');
    hints.textContent = shown.rows[row].sentence;
    await follow(row, 0);
    return;
  }
  button('hint').disabled = true;
  const found = hintsToCome.length ?
    hintsToCome :
    await judge.ask('hint', exercise, editor.value).catch((error) => [`No hint was found: ${error.message}.`]);
  if (cases !== shown) return;
  if (found) [hints.textContent, ...hintsToCome] = found;
  button('hint').disabled = Boolean(found) && hintsToCome.length === 0;
}

function saveFile() {
  const link = document.createElement('a');
  link.href =
    URL.createObjectURL(new Blob([answers.toFile(student.value.trim(), page)], { type: 'application/octet-stream' }));
  link.download = `${course.title.replace(/[\\/:*?"<>|]/g, ' ').trim() || 'lesson'}.answers`;
  link.click();
}

/** @param {File} file */
async function openFile(file) {
  try {
    if (file.size > 4 << 20) throw new Error('it is past the limit of 4 MiB');
    const news = answers.adopt(await file.text());
    editor.value = keptText = answers.of(exercise).text;
    // A file's word that an answer is solved is not taken for it.
    for (const each of course.exercises) await verdictOn(each, answers.of(each).text);
    part('news').textContent = news;
    loadText();
  } catch (error) {
    part('news').textContent = `${file.name} cannot be opened: ${
      error instanceof SyntaxError ? 'it is no answers file' : Object(error).message}.`;
  }
}

function showPage() {
  const found = course.exercises.find((each) => each.page === page);
  part('bench').hidden = !found;
  stage.hidden = element('nav', HTMLElement).hidden = Boolean(found);
  if (!found) return;
  exercise = found;
  part('rules').textContent = exercise.rules;
  part('verdict').replaceChildren();
  loadText();
}

part('signs').append(
  ...['+', '-', '#', '\\#', '!', ';', ':', '[', ']', '(', ')', '.get', '.set:0', '.set:1'].map((sign) => {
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
window.addEventListener(
  'storage',
  ({ key }) =>
    (key === answers.keyOf(exercise) && answers.of(exercise).text !== editor.value ? loadText() : showProgress()));
document.querySelectorAll('.unworkable').forEach((notice) => notice.remove());
document.addEventListener('turned', showPage);
showPage();
