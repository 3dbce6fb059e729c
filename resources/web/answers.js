
// A student's answers: in the browser's storage, and in the file that Backjump's window also reads and writes.
/* exported Answers */

/** @typedef {{text: string, solved: boolean, earlier: string[]}} Work */

class Answers {
  /** @param {Course} course */
  constructor(course) {
    this.course = course;
    /** @type {Map<string, string>} What the browser would not store */
    this.unstored = new Map();
    this.write('backjump', '');
  }

  get isKept() { return this.unstored.size === 0; }

  /** @param {string} key */
  read(key) {
    try {
      return this.unstored.get(key) ?? localStorage.getItem(key);
    } catch {
      return null;
    }
  }

  /**
   * @param {string} key
   * @param {string} value
   */
  write(key, value) {
    try {
      localStorage.setItem(key, value);
      this.unstored.delete(key);
    } catch {
      this.unstored.set(key, value);
    }
  }

  /**
   * No title or page number is part of it, so it outlasts renaming and reordering.
   * @param {Exercise} exercise
   */
  keyOf(exercise) {
    const twins = exercise.id ? [exercise] : this.course.exercises.filter((each) => each.digest === exercise.digest);
    return ['backjump', this.course.id, exercise.id || exercise.digest, twins.indexOf(exercise)].join('/');
  }

  /** @param {string} key */
  record(key) {
    try {
      return Object(JSON.parse(this.read(key) || ''));
    } catch {
      return {};  // There is none yet.
    }
  }

  /**
   * The text that was last right is among the earlier ones, once the student has spoilt it.
   * @param {Exercise} exercise
   * @returns {Work}
   */
  of(exercise, withLastRight = true) {
    const stored = this.record(this.keyOf(exercise));
    const right = this.record(`${this.keyOf(exercise)}/right`);
    const text = typeof stored.text === 'string' ? stored.text : exercise.start;
    const earlier = Array.isArray(stored.earlier) ? stored.earlier.map(String) : [];
    if (withLastRight && typeof right.text === 'string' && right.text !== text && !earlier.includes(right.text))
      earlier.push(right.text);
    // Older pages stored `solvedTask` with the text.
    return { text, solved: (right.text === text ? right.task : stored.solvedTask) === exercise.digest, earlier };
  }

  /**
   * It has a key of its own, so that a verdict in one tab cannot undo the typing in another.
   * @param {Exercise} exercise
   * @param {string} text
   */
  noteRight(exercise, text) {
    this.write(`${this.keyOf(exercise)}/right`, JSON.stringify({ text, task: exercise.digest }));
  }

  /**
   * A text that the student did not type over, as one from another tab, is kept among the earlier ones.
   * @param {Exercise} exercise
   * @param {string} text
   * @param {string | null} typedOver
   */
  put(exercise, text, typedOver = null) {
    const old = this.of(exercise, typedOver === null);
    const kept = [typedOver, exercise.start].includes(old.text) ? [] : [old.text];
    // Bringing one back puts the present text last in line, so that all come round in turn.
    const earlier =
      old.earlier.includes(text) && typedOver === null ? [...kept, ...old.earlier] : [...old.earlier, ...kept];
    this.write(
      this.keyOf(exercise), JSON.stringify({ text, earlier: [...new Set(earlier)].filter((each) => each !== text) }));
  }

  /**
   * @param {string} student
   * @param {number} shownPage
   */
  toFile(student, shownPage) {
    const { title, id, exercises } = this.course;
    const answers = exercises.filter((each) => this.of(each).text !== each.start || this.of(each).solved)
                      .map((each) => ({
                             exercise: each.name,
                             id: each.id || undefined,
                             task: each.digest,
                             program: this.of(each).text.split('\n'),
                             solved: this.of(each).solved,
                           }));
    const version = id || student || answers.some((each) => each.id) ? 2 : 1;
    const file = {
      format: 'backjump-answers',
      version,
      lesson: title,
      lesson_id: id || undefined,
      student: student || undefined,
      page: shownPage + 1,
      answers
    };
    return JSON.stringify(file, null, 2) + '\n';
  }

  /**
   * Takes up a file's answers, and says what that changed. It changes nothing if it throws.
   * @param {string} json
   * @param {Judge} judge
   */
  async adopt(json, judge) {
    const file = JSON.parse(json);
    if (file?.format !== 'backjump-answers' || !Array.isArray(file.answers))
      throw new Error('it is not an answers file');
    if (file.version > 2) throw new Error('it was saved by a later version of Backjump');
    /** @type {{id: string, digest: string, name: string, text: string}[]} */
    const given = file.answers.map((/** @type {any} */ each) => {
      const lines = [each?.program].flat();
      if (!lines.every((line) => typeof line === 'string')) throw new Error('an answer in it is damaged');
      return { id: each.id ?? '', digest: each.task ?? '', name: each.exercise ?? '', text: lines.join('\n') };
    });
    const pairs = await judge.pair(this.course, { title: file.lesson, id: file.lesson_id ?? '', exercises: given });
    const replaced = [];
    for (const pair of pairs) {
      const [exercise, { text }] = [this.course.exercises[pair.exercise], given[pair.answer]];
      const old = this.of(exercise);
      if (text === old.text || text === exercise.start) continue;  // One that was never begun pushes no work aside.
      if (old.text !== exercise.start) replaced.push(`“${exercise.name}”${old.solved ? ' (solved)' : ''}`);
      this.put(exercise, text);
    }
    const [changed, left] = [pairs.filter((pair) => !pair.sameTask).length, given.length - pairs.length];
    const news = [
      `Answers opened: ${pairs.length}.`,
      replaced.length &&
        `They replace your answers to ${replaced.join(', ')}. To get one back, click “Earlier answer”.`,
      changed && `The exercise has changed since for ${changed} of them.`,
      left && `${left} more could not be opened, because this lesson has no such exercise.`,
    ];
    return { news: news.filter(Boolean).join(' '), student: typeof file.student === 'string' ? file.student : '' };
  }
}
