"""Exercises worked in the page, and its judge beside `grade`. `./dev web` runs it."""

import csv
import json
import os
import pathlib
import random
import re
import subprocess

from selenium.webdriver import Keys

from pages import HOSTILE, WINDOW, PageTest

CLI = pathlib.Path(WINDOW).with_name("backjump-cli")
LESSON = pathlib.Path(__file__).parents[2] / "resources/lessons/7-exercises.lesson"
BIG_TASK = """value signed(x, n) = x - x[n-1] * 2^n
word X = in:1 width 5
word Y = out:1 width 90
expect Y == ((signed(X, 5) * 3^50 / 7 >> 3) xor -(2^70) & X << 66 | popcount(X) % -3 + 2) % 2^90 && log2(X + 2^80) == 80
"""


def joined(text):
    return text if isinstance(text, str) else "\n".join(text)


def models():
    """The instructions of each built-in task."""
    tasks = [joined(page["exercise"]["task"]) for page in json.loads(LESSON.read_text())["pages"]]
    return [re.sub(r"(?m)^(word|expect|//).*\n?", "", task).strip() for task in tasks]


def damaged(text, dice):
    for _ in range(dice.choice([0, 1, 1, 2, 3])):
        place = dice.randrange(len(text) + 1)
        piece = dice.choice(["", "", "!;", "#2;", "\\#3;", "-", "1", "0", ";", "\n", "(", "\u00a0", "\u2212", "😀", "#(2^70 / 3^43);",
                             "#(-(2^65) % 3 + 1);", "#((-7 >> 1) + 5);", "#(0x1FFFFFFFFFFFFFFFF[64]);", "aux:9.set:1;"])
        if piece.endswith(";") and ";" in text[place:]:
            place = text.index(";", place) + 1
        text = text[:place] + piece + text[place + (piece == ""):]
    return text


class ExerciseTest(PageTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.page = cls.export("exercises.html", LESSON, "--export", "window")
        cls.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(cls.folder)})

    def setUp(self):
        self.start()

    def start(self, page=None, phone=False):
        self.open(page or self.page, phone=phone)
        self.browser.execute_script("localStorage.clear()")
        self.browser.refresh()
        self.await_verdict("wrong")

    def text(self):
        return self.find("#answer").get_property("value")

    def retype(self, text):
        self.find("#answer").send_keys(Keys.CONTROL, "a")
        self.find("#answer").send_keys(text)

    def await_verdict(self, verdict):
        self.wait(lambda: self.find("#verdict[role=status]").get_attribute("data-verdict") == verdict)

    def lesson_page(self, name: str, tasks: list[str], more_pages: tuple[dict, ...] = ()) -> tuple[pathlib.Path, pathlib.Path]:
        pages = [{"title": f"E{number}", "text": "t", "setup": {"program": "!"}, "exercise": {"task": task}}
                 for number, task in enumerate(tasks)]
        lesson = self.folder / f"{name}.lesson"
        lesson.write_text(json.dumps({"format": "backjump-lesson", "version": 2, "title": name, "pages": [*pages, *more_pages]}))
        return lesson, self.export(f"{name}.html", lesson, "--export", "window")

    def test_the_eight_exercises_are_solved_and_handed_in(self):
        self.assertLess(self.page.stat().st_size, 2 << 20)
        for number, model in enumerate(models()):
            self.assertNotIn(".get", self.browser.execute_script("return course.exercises[arguments[0]].task", number))
            self.retype(model)
            self.await_verdict("correct")
            self.assertIn("the same as the model answer", self.find("#verdict").text)
            self.find("#next").click()
        self.browser.refresh()
        self.wait(lambda: self.find("#solved").text == "8 of 8 solved")
        self.find("#student").send_keys("Student 7")
        self.find("#save").click()
        self.wait(lambda: list(self.folder.glob("Ex*.answers")))
        handed_in = next(self.folder.glob("Ex*.answers"))
        self.assertTrue(handed_in.name.endswith(" - Student 7.answers"))
        subprocess.run([CLI, "grade", LESSON, handed_in, "--marks", self.folder / "marks.csv"], check=True, capture_output=True)
        with open(self.folder / "marks.csv", encoding="utf-8-sig") as marks:
            self.assertEqual([row["total"] for row in csv.DictReader(marks)], ["8"])

        self.start()
        self.retype("+X.get; Y.set:1; ! // mine")
        self.await_verdict("correct")
        self.find("#file").send_keys(str(handed_in))
        self.wait(lambda: self.find("#solved").text == "8 of 8 solved" and "opened: 8" in self.find("#news").text)
        self.assertIn("replace your answers to “Copy a bit” (solved).", self.find("#news").text)
        self.assertEqual(self.find("#student").get_property("value"), "Student 7")
        self.find("#earlier").click()
        self.assertEqual(self.text(), "+X.get; Y.set:1; ! // mine")
        self.find("#file").send_keys(str(LESSON))
        self.wait(lambda: "it is not an answers file" in self.find("#news").text)

    def test_a_verdict_in_another_tab_loses_no_typing_and_keeps_no_copies(self) -> None:
        right, comment = "+X.get; Y.set:1; !", " // a comment that is typed briskly, letter by letter"
        typing = self.browser.current_window_handle
        self.browser.switch_to.new_window("tab")
        idle = self.browser.current_window_handle
        self.open(self.page)
        self.browser.execute_script("""
            window.written = new Set();
            const write = Storage.prototype.setItem;
            Storage.prototype.setItem = function (key, value) { written.add(key); write.call(this, key, value); };""")
        self.browser.switch_to.window(typing)
        self.retype(right)
        self.await_verdict("correct")
        for letter in comment:
            self.press(letter)
        self.await_verdict("correct")
        self.assertEqual(self.text(), right + comment)
        self.assertFalse(self.find("#earlier").is_displayed())
        self.browser.switch_to.window(idle)
        self.wait(lambda: self.text() == right + comment)
        self.await_verdict("correct")
        self.assertEqual([key.split("/")[-1] for key in self.browser.execute_script("return [...written]")], ["right"])
        self.browser.close()
        self.browser.switch_to.window(typing)
        self.retype("#0")
        self.await_verdict("wrong")
        self.find("#earlier").click()
        self.assertEqual(self.text(), right + comment)

    def test_what_an_earlier_release_stored_opens_whole(self) -> None:
        self.browser.execute_script("""
            const { id, digest } = course.exercises[1];
            localStorage.setItem(`backjump/${course.id}/${id || digest}/0`,
                                 JSON.stringify({text: '! // new', solvedTask: digest, earlier: ['! // old']}));""")
        self.browser.refresh()
        self.wait(lambda: self.find("#solved").text == "1 of 8 solved")
        self.find("#next").click()
        self.assertEqual(self.text(), "! // new")
        self.find("#earlier").click()
        self.assertEqual(self.text(), "! // old")

    def test_answers_are_matched_as_grade_matches_them(self) -> None:
        tasks = [f"word Y = out:1 width 2; expect Y == {number}" for number in (1, 2)]
        lesson, page = self.lesson_page("matched", tasks)
        self.start(page)
        digest = self.browser.execute_script("return course.exercises[0].digest")
        # The first fits by its task, which shows that the second's title counts though the lesson's has changed.
        entries = [{"exercise": "Renamed", "task": digest, "program": "Y[0].set:1; !"},
                   {"exercise": "E1", "task": "0123", "program": "Y[1].set:1; !"}]
        file = self.folder / "matched.answers"
        file.write_text(json.dumps({"format": "backjump-answers", "version": 1, "lesson": "Old", "answers": entries}))
        subprocess.run([CLI, "grade", lesson, file], check=True, capture_output=True)
        self.find("#file").send_keys(str(file))
        self.wait(lambda: self.find("#solved").text == "2 of 2 solved")
        self.assertIn("changed since for 1 of them", self.find("#news").text)

    def test_turning_a_page_clears_the_cases_and_the_last_page_hands_in(self) -> None:
        tasks = ["word X = in:1 width 1; word Y = out:1 width 1; expect Y == X"] * 2
        self.start(self.lesson_page("ending", tasks, ({"title": "The end", "text": "Hand it in."},))[1])
        self.retype("+X.get; Y.set:1; !")
        self.await_verdict("correct")
        self.assertEqual(self.browser.execute_script(
            "button('next').click(); return document.querySelectorAll('#cases td').length"), 0)
        self.find("#next").click()
        self.find("#student").send_keys("P p")
        self.find("#save").click()
        self.wait(lambda: (self.folder / "ending - P p.answers").exists())

    def test_failures_come_first_and_nothing_lies_to_the_side(self) -> None:
        task = ("word A = in:1 width 2; word B = in:3 width 2; word Q = out:1 width 16; word R = out:17 width 16\n"
                "word Z = out:33 width 1; expect B == 0 || Q == A / B && R == A % B && Z == 0")
        page = self.lesson_page("guarded", [task])[1]
        for phone in [False, True]:
            self.start(page, phone)
            self.retype("MOV(2, A, Q); !")
            self.wait(lambda: "fails on 6 of 16" in self.find("#verdict").text)
            marks = "return [...document.querySelectorAll('#cases button')].map((b) => b.offsetParent ? b.innerText : '').join('')"
            self.assertEqual(self.browser.execute_script(marks), "✗" * 6 + "✓" * 6)
            headings = self.browser.execute_script("return [...document.querySelectorAll('th')].map((th) => th.textContent)")
            self.assertTrue("Q" in headings and "Z" not in headings, headings)
            self.assertIn("Z", self.find("#left-out").text)
            self.find("#fold").click()
            self.assertEqual(self.browser.execute_script(marks), "✗" * 6 + "✓" * 10)
            self.assertEqual(self.find("#rows").get_property("scrollWidth"), self.find("#rows").get_property("clientWidth"))
            self.find("#cases tr:nth-child(2) button").click()
            self.wait(lambda: "A 01 1\nB 10 2" in self.find("#words").text or "A 10 2\nB 10 2" in self.find("#words").text)
        self.browser.execute_script("part('reference').scrollIntoView()")
        self.find("#reference summary").click()
        self.assertIn("INC(n, s, d)", self.find("#library").text)

    def test_a_case_steps_both_ways_and_hints_come_one_at_a_time(self):
        self.retype("// " + HOSTILE + "\n-X.get\nY.set:1\n!")
        self.wait(lambda: "With X = 0, Y is 1 and should be 0" in self.find("#verdict").text)
        self.find("#cases tr:nth-child(2)").click()
        self.wait(lambda: self.find("#listing").is_displayed() and self.find("#listing mark").text == "-X.get")
        self.assertIn(HOSTILE, self.find("#listing").text)
        for button, instruction, words in [("#forward", "Y.set:1", "Y · 0"), ("#forward", "!", "Y 1 1"), ("#backward", "Y.set:1", "Y · 0")]:
            self.find(button).click()
            self.wait(lambda: self.browser.execute_script("return document.querySelector('mark').textContent") == instruction)
            self.assertIn(words, self.find("#words").text)
        for hint in ["With X = 0", "Look at line 2.", "change -X.get to +X.get"]:
            self.find("#hint").click()
            self.wait(lambda: hint in self.find("#hints").text)

    def test_errors_and_warnings_have_their_places(self):
        self.retype("+X.get\nY.set:1")
        self.wait(lambda: "Line 2, column 1: warning: Y.set:1 is the last instruction" in self.find("#problems").text)
        self.retype("+X.get; Q.set:1")
        self.await_verdict("error")
        self.wait(lambda: "Line 1, column 9: Q is not defined" in self.find("#problems").text)

    def test_a_wide_or_endless_answer_is_never_solved_and_never_stalls_the_page(self):
        _, page = self.lesson_page("wide", ["word X = in:1 width 17; word Y = out:1 width 17; expect Y == X"])
        self.start(page)
        self.retype("MOV(17, X, Y); !")
        self.await_verdict("sampled")
        self.assertEqual(self.find("#solved").text, "0 of 1 solved")
        self.browser.execute_script("judge.seconds = 0.5")
        self.retype("a: INC(60, aux:2, aux:2); goto a")
        self.wait(lambda: "it takes more than 0.5 s" in self.find("#verdict").text)
        self.browser.execute_script("judge.seconds = 10")
        self.retype("(#1)^(2^40)")
        self.wait(lambda: "but the limit is" in self.find("#writing").text)

    def test_it_works_by_touch_on_a_phone(self):
        self.start(phone=True)
        for piece in ["+", "X", ".get", ";", "Y", ".set:1"]:
            if piece.isalpha():
                self.press(piece)
                continue
            key = f"#signs button:nth-child({self.find('#signs').text.split().index(piece) + 1})"
            self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", self.find(key))
            before = self.text()
            self.tap(key)
            self.wait(lambda: self.text() != before)
        self.await_verdict("correct")
        self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 390)
        self.assertLessEqual({"{", "}", ","}, set(self.find("#signs").text.split()))
        # With the keyboard up, about this much of the page is in sight.
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": 390, "height": 380, "deviceScaleFactor": 1, "mobile": True})
        for edge in ["start", "end"]:
            self.browser.execute_script("editor.scrollIntoView({block: arguments[0]})", edge)
            box = self.browser.execute_script("return document.querySelector('#verdict b').getBoundingClientRect()")
            self.assertTrue(0 <= box["top"] < box["bottom"] <= 380, box)

    def test_it_says_when_the_browser_keeps_nothing(self):
        self.browser.execute_script("Storage.prototype.setItem = () => { throw new Error('refused'); }")
        self.retype("+X.get; Y.set:1; !")
        self.await_verdict("correct")
        self.assertIn("does not let the page keep", self.find("#unkept").text)
        self.assertEqual(self.find("#solved").text, "1 of 8 solved")

    def test_a_build_with_no_judge_says_how_to_get_one(self):
        plain = self.folder / "plain.html"
        result = subprocess.run([WINDOW, LESSON, "--export", "window", "-o", plain], check=True, capture_output=True, text=True,
                                env={**os.environ, "BACKJUMP_JUDGE": str(self.folder)})
        self.assertIn("./dev web", result.stderr)
        self.open(plain)
        self.assertIn("This is an exercise", self.find("aside").text)
        self.assertNotIn("wasm", plain.read_text()[:1000])

    def test_the_judge_agrees_with_grade(self):
        def wanted(x):
            signed = x - (x >> 4 << 5)
            return (((signed * 3**50 // 7 >> 3) ^ (-(2**70) & x << 66)) | (bin(x).count("1") % -3 + 2)) % 2**90

        table = "".join(f"TSTNE(5, {x}, X); goto n{x}; SET(90, {wanted(x)}, Y); !; n{x}: #1;\n" for x in range(32)) + "!"
        dice = random.Random(25)
        seen = set()
        for (lesson, page), rights, rounds in [((LESSON, self.page), models(), 330), (self.lesson_page("big", [BIG_TASK]), [table], 360)]:
            self.start(page)
            folder = self.folder / f"class-{rounds}"
            folder.mkdir()
            texts = [[damaged(right, dice) for right in rights] for _ in range(rounds)]
            self.browser.set_script_timeout(900)
            in_page, files = self.browser.execute_script("""
                return (async (texts) => {
                  const [said, files] = [[], []];
                  judge.seconds = 3; // A few count through 2^30 values, and those are left out.
                  for (const round of texts) {
                    localStorage.clear();
                    for (const [number, text] of round.entries()) {
                      const reply = await judge.ask('verdict', course.exercises[number], text).catch(() => null);
                      said.push(reply && [reply.verdict, reply.message]);
                      answers.put(course.exercises[number], reply ? text : '#1');
                    }
                    files.push(answers.toFile('', 0));
                  }
                  return [said, files];
                })(arguments[0]);""", texts)
            for number, file in enumerate(files):
                (folder / f"{number:04}.answers").write_text(file)
            graded = subprocess.run([CLI, "grade", lesson, folder, "--json", "--timeout", "600"], capture_output=True, text=True)
            rows = json.loads(graded.stdout)["submissions"]
            self.assertEqual(len(rows), len(in_page))
            self.assertLess(in_page.count(None), len(rows) / 100)
            for row, said, text in zip(rows, in_page, sum(texts, [])):
                self.assertIn(said, [[row["verdict"], row["message"]], None], text)
                seen.add((rounds, row["verdict"]))
        self.assertEqual(len(seen), 6)
