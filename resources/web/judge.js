
// Asks core, which runs in a worker. Nothing here knows the language.
/* exported Judge */

/**
 * @typedef {{text: string, tone: string, bits: string, wrong: string}} Cell `wrong` has a 1 for each wrong bit.
 * @typedef {{index: number, mark: string, sentence: string, excused: boolean, cells: Cell[]}} Row
 * @typedef {{headings: string[], rows: Row[], excused: string, leftOut: string}} Cases
 * @typedef {{title: string, id: string, exercises: {id: string, digest: string, name: string}[]}} Labels
 * @typedef {{exercise: number, answer: number, sameTask: boolean}} Pair
 * @typedef {{text: string, begin: number, end: number}} Problem
 * @typedef {{verdict: string, message: string, length: string, problems: Problem[], cases: Cases}} Verdict
 * @typedef {{step: number, last: number, begin: number, end: number, instruction: string, words: string[][],
 *            sentence: string}} RunMoment
 */

class Judge {
  /** @param {Course} course */
  constructor(course) {
    const packed = Uint8Array.from(atob(course.judge), (letter) => letter.charCodeAt(0));
    this.program = (async () => {
      // @ts-ignore Older compilers do not know it.
      const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
      return new Response(stream).arrayBuffer();
    })();
    this.address = URL.createObjectURL(new Blob([course.worker], { type: 'text/javascript' }));
    this.seconds = 10;
    /** @type {Worker | null} */
    this.worker = null;
    /** @type {Promise<unknown>} */
    this.queue = Promise.resolve();
    this.latest = 0;
    this.overtake = () => {};
  }

  /**
   * Only the latest request counts: an earlier one gives null. It rejects if the judge gives up.
   * @param {'verdict' | 'hint' | 'moment'} command
   * @param {Exercise} exercise
   * @param {string} answer
   * @returns {Promise<any>}
   */
  ask(command, exercise, answer, row = 0, step = 0) {
    const number = ++this.latest;
    this.overtake();
    return this.enqueue(Judge.about(command, exercise, answer, row, step), () => number === this.latest);
  }

  /**
   * The same for a verdict that a later request must not push aside.
   * @param {Exercise} exercise
   * @param {string} answer
   */
  insist(exercise, answer) { return this.enqueue(Judge.about('verdict', exercise, answer, 0, 0)); }

  /**
   * Which answer belongs to which exercise.
   * @param {Labels} lesson
   * @param {Labels} file
   * @returns {Promise<Pair[]>}
   */
  pair(lesson, file) {
    const fields = [lesson, file].flatMap(({ title, id, exercises }) =>
      [title, id, exercises.length, ...exercises.flatMap((each) => [each.id, each.digest, each.name])]);
    return this.enqueue(['pair', ...fields.map((field) => String(field).replaceAll('\0', '\uFFFD'))].join('\0'));
  }

  /**
   * @param {string} command
   * @param {Exercise} exercise
   * @param {string} answer
   * @param {number} row
   * @param {number} step
   */
  static about(command, { par, task, edition, library, backwardJumps }, answer, row, step) {
    return [command, par, row, step, task, edition, library, backwardJumps, answer].join('\0');
  }

  /**
   * @param {string} request
   * @param {() => boolean} [isWanted] Without it, the request is always answered.
   * @returns {Promise<any>}
   */
  enqueue(request, isWanted) {
    const reply = this.queue.then(async () => {
      const program = await this.program;
      if (!isWanted) return this.send(request, program, false);
      const result = isWanted() ? await this.send(request, program, true) : null;
      return isWanted() ? result : null;
    });
    this.queue = reply.catch(() => {});
    return reply;
  }

  /**
   * @param {string} request
   * @param {ArrayBuffer} program
   * @param {boolean} givesWay
   */
  send(request, program, givesWay) {
    const worker = this.worker || new Worker(this.address);
    if (!this.worker) worker.postMessage(program);
    this.worker = worker;
    return new Promise((resolve, reject) => {
      /** @type {number[]} */
      const timers = [];
      /** @param {{reply?: unknown, failure?: string, broken?: boolean}} result */
      const finish = ({ reply = null, failure, broken }) => {
        timers.forEach(clearTimeout);
        this.overtake = () => {};
        if (broken) {
          worker.terminate();
          this.worker = null;
        }
        if (failure)
          reject(new Error(failure));
        else
          resolve(reply);
      };
      worker.postMessage(request);
      worker.onmessage = ({ data }) => finish(data);
      worker.onerror = (event) => finish({ failure: event.message || 'the judge did not start', broken: true });
      timers.push(setTimeout(
        () => finish({ failure: `it takes more than ${this.seconds} s`, broken: true }), 1000 * this.seconds));
      // A quick request is cheaper to wait for than a new worker is to start.
      this.overtake = () => {
        if (givesWay) timers.push(setTimeout(() => finish({ broken: true }), 300));
      };
    });
  }
}
