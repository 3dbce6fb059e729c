"""Pages that play a run or a lesson. `./dev web` runs it."""

import json
import pathlib
import subprocess
import xml.etree.ElementTree as xml

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select

from pages import HOSTILE, WINDOW, PageTest


class PlayerTest(PageTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.run_page = cls.export("run.html", "--export", "window")

    def test_the_whole_run_is_small_and_ends_with_the_product(self):
        self.assertLess(self.run_page.stat().st_size, 1 << 20)
        self.open(self.run_page)
        self.assertEqual(self.find("h1").text, "LMUL3(4) with I1 = 13, I2 = 11")
        self.press(Keys.END)
        self.assertEqual(self.step(), 376)
        self.assertIn("✓ O = 143", self.texts("Explanation"))
        self.assertFalse({"Run", "Over", "File", "Source", "Raw banks"} & set(self.texts()))

    def test_a_step_shows_what_a_picture_of_that_step_does(self):
        for step in (1, 150, 375):
            picture = self.export("one.svg", "--size", "1280x720", "--at", str(step), "--export", "explanation")
            self.open(self.run_page, f"#step={step}")
            self.assertEqual(self.step(), step)
            drawn = [each.text for each in xml.parse(picture).iter("{http://www.w3.org/2000/svg}text")]
            self.assertEqual("".join(self.texts("Explanation")).split(), "".join(drawn).split())

    def test_mouse_and_keys(self):
        self.open(self.run_page)
        for button, step in (("step", 1), ("step", 2), ("back", 1), ("pass", 37), ("pass", 128), ("restart", 0)):
            self.find("#" + button).click()
            self.assertEqual(self.step(), step)
        self.find("h1").click()
        for key, step in ((Keys.RIGHT, 1), ("p", 37), ("p", 128), (Keys.LEFT, 127), ("P", 37), (Keys.HOME, 0)):
            self.press(key)
            self.assertEqual(self.step(), step)
        self.press(Keys.SPACE)
        self.wait(lambda: self.step() > 3)
        self.find("#play").click()
        paused = self.step()
        self.wait(lambda: self.browser.current_url.endswith(f"#step={paused}"))
        self.assertEqual((self.step(), self.find("#play").text), (paused, "Play"))
        self.find("#scrubber").click()
        self.assertAlmostEqual(self.step(), 188, delta=3)

    def test_a_phone(self):
        self.open(self.run_page, "#step=150", phone=True)
        self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 390)
        smallest = self.browser.execute_script(
            "return Math.min(...[...document.querySelectorAll('#stage > svg')].map((svg) => svg.getScreenCTM().a))")
        self.assertGreater(smallest, 0.7)
        self.tap("#step")
        self.wait(lambda: self.step() == 151)
        self.tap("#scrubber", 0.9)
        self.wait(lambda: self.step() > 300)

    def test_chosen_moments_of_one_panel(self):
        self.open(self.export("loop.html", "--export", "loop", "--steps", "30..300", "--every", "pass"), "#step=200")
        self.assertEqual(self.step(), 128)
        self.assertIn("Pass 2 of 4", self.texts())
        self.press(Keys.HOME)
        self.assertEqual(self.step(), 30)
        self.press(Keys.END)
        self.assertEqual(self.step(), 300)

    def test_a_lesson_checks_its_questions_and_keeps_text_as_text(self):
        program = f'word X = in:1 width 2 "{HOSTILE}"\nword Y = out:1 width 2\nMOV(2, X, Y); ! // {HOSTILE}'
        pages = [
            {"title": HOSTILE, "text": HOSTILE + " **bold** [link](javascript:alert(1))", "panel": "source",
             "setup": {"program": program, "inputs": ["2"]},
             "question": {"prompt": HOSTILE, "value": "Y", "within": 1, "explanation": HOSTILE}},
            {"title": "Ending", "text": "", "setup": {"program": "#1; #0"},
             "question": {"prompt": "How?", "value": "outcome"}},
            {"title": "Work", "text": "", "setup": {"program": ""},
             "exercise": {"task": "word Z = out:1 width 1; expect Z == 1; Z.set:1; ! // secret"}}]
        lesson = self.folder / "own.lesson"
        lesson.write_text(json.dumps({"format": "backjump-lesson", "version": 2, "title": HOSTILE, "pages": pages}))
        page = self.export("lesson.html", "--lesson", lesson, "--export", "window")
        self.assertNotIn("secret", page.read_text())
        self.open(page)
        self.assertEqual([self.find(tag).text for tag in ("h1", "h2", "label")], [HOSTILE] * 3)
        self.assertEqual(self.browser.find_elements(By.CSS_SELECTOR, "img, a"), [])
        self.assertEqual(self.find("#stage > svg").rect["x"], self.find("#stage").rect["x"])
        self.assertGreater(self.find("#stage").rect["width"], 850)
        self.assertIn("</script>", "".join(self.texts()))
        # The whole run would give the answer away, so the timeline has only the step.
        self.assertEqual("".join(self.texts("Timeline")).replace(" ", ""), "Timelinestep0")
        self.press(Keys.F11, Keys.F11, Keys.F7)
        self.assertEqual(self.step(), 1)
        self.find("#guess1").send_keys("not 2", Keys.ENTER)
        self.assertIn("Give one number", self.find("#guess1").get_property("validationMessage"))
        self.assertFalse(self.find(".result").is_displayed())
        for guess, verdict in (("0", "✗ Not quite. The answer: 2"), ("3", "✓ Close: 2"), ("0b10", "✓ Right: 2")):
            self.find("#guess1").clear()
            self.find("#guess1").send_keys(guess, Keys.ENTER)
            self.assertEqual(self.find(".result").text, verdict + "\n" + HOSTILE)
        self.assertIn("Y = 2", "".join(self.texts("Explanation")))
        self.find("#next").click()
        Select(self.find("#guess2")).select_by_visible_text("inaction")
        self.find("section:not([hidden]) button").click()
        self.assertEqual(self.find("section:not([hidden]) .verdict").text, "✓ Right: inaction")
        self.open(page, "#page=3")
        self.assertTrue(self.find("#answer").is_displayed())

    def test_guesses_are_read_as_the_window_reads_them(self) -> None:
        self.open(self.run_page)
        table = (pathlib.Path(__file__).parents[1] / "data/guesses.tsv").read_text(encoding="utf-8")
        for value, bits, within, fit, guess in (line.split("\t") for line in table.splitlines()[1:]):
            answer = {"value": value, "bits": bits == "1", "within": int(within)}
            self.assertEqual(self.browser.execute_script("return fitOf(...arguments)", guess, answer), fit, guess)

    def test_space_plays_after_a_click_on_back(self):
        self.open(self.run_page, "#step=9")
        self.find("#back").click()
        self.press(" ")
        self.wait(lambda: self.step() > 9)

    def test_a_paragraph_runs_the_way_of_its_script(self):
        lesson = self.folder / "rtl.lesson"
        pages = [{"title": "t", "text": "\u05e9\u05dc\u05d5\u05dd", "setup": {"program": "!"}}]
        lesson.write_text(json.dumps({"format": "backjump-lesson", "version": 1, "title": "t", "pages": pages}))
        self.open(self.export("rtl.html", lesson, "--export", "window"))
        self.assertEqual(self.find("section p").value_of_css_property("direction"), "rtl")
