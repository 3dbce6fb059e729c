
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

  /**
   * @param {Exercise} exercise
   * @returns {Work}
   */
  of(exercise) {
    try {
      const { text, solvedTask, earlier } = JSON.parse(this.read(this.keyOf(exercise)) || '');
      if (typeof text === 'string')
        return { text, solved: solvedTask === exercise.digest, earlier: earlier.map(String) };
    } catch {
      // There is none yet.
    }
    return { text: exercise.start, solved: false, earlier: [] };
  }

  /**
   * A text that the student did not type over, as one from another tab, is kept among the earlier ones.
   * @param {Exercise} exercise
   * @param {string} text
   * @param {string | null} typedOver
   */
  put(exercise, text, typedOver = null, solved = false) {
    const old = this.of(exercise);
    const kept = [typedOver, exercise.start].includes(old.text) && !old.solved ? [] : [old.text];
    // Bringing one back puts the present text last in line, so that all come round in turn.
    const earlier =
      old.earlier.includes(text) && typedOver === null ? [...kept, ...old.earlier] : [...old.earlier, ...kept];
    this.write(this.keyOf(exercise), JSON.stringify({
      text,
      solvedTask: solved ? exercise.digest : '',
      earlier: [...new Set(earlier)].filter((each) => each !== text),
    }));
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
   * Takes up a file's answers, and says how that went. It changes nothing if it throws.
   * @param {string} json
   */
  adopt(json) {
    const file = JSON.parse(json);
    if (file?.format !== 'backjump-answers' || !Array.isArray(file.answers)) throw new Error('it is no answers file');
    if (file.version > 2) throw new Error('it is from a later Backjump');
    /** @type {{exercise: string, id?: string, task: string, text: string}[]} */
    let left = file.answers.map((/** @type {any} */ each) => {
      const lines = [each?.program].flat();
      if (!lines.every((line) => typeof line === 'string')) throw new Error('an answer in it is damaged');
      return {...each, text: lines.join('\n') };
    });
    let open = this.course.exercises;
    const count = left.length;
    let doubts = 0;
    const sameLesson = !file.lesson_id || !this.course.id || file.lesson_id === this.course.id;
    /** @type {((entry: typeof left[0], exercise: Exercise) => boolean)[]} Surest first, as in the window */
    const rules = [
      (entry, exercise) =>
        entry.task === exercise.digest && (entry.id ? entry.id === exercise.id : entry.exercise === exercise.name),
      (entry, exercise) => entry.task === exercise.digest,
      (entry, exercise) => sameLesson && (entry.id || entry.task) === exercise.id,
      (entry, exercise) => sameLesson && !(entry.id && exercise.id) && file.lesson === this.course.title &&
        entry.exercise === exercise.name,
    ];
    for (const fits of rules) {
      open = open.filter((exercise) => {
        const entry = left.filter((each) => fits(each, exercise)).pop();
        if (!entry) return true;
        left = left.filter((each) => each !== entry);
        doubts += entry.task === exercise.digest ? 0 : 1;
        this.put(exercise, entry.text);
        return false;
      });
    }
    return `Answers opened: ${count - left.length}.` +
      (doubts ? ` Written for a task that has changed since: ${doubts}.` : '') +
      (left.length ? ` Left out, as they fit no exercise here: ${left.length}.` : '');
  }
}
