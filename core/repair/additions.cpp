#include "core/repair/additions.h"

#include "core/language/emitted_block.h"
#include "core/repair/weights.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump::repairs {

namespace {

// The calls grow with the cube of the words, and each is as long as its words are wide.
constexpr std::size_t mostWords = 10;
constexpr std::uint32_t widestWord = 64;
constexpr std::int64_t largestNumber = 16;
constexpr std::int64_t largestShift = 4;

/// An argument as the user would write it, and in a form that needs none of the user's names.
struct Term {
    std::string written;
    std::string plain;
};

struct WordTerms {
    RegisterRange registers;
    Term name;
    Term width;

    bool readable() const { return registers.first.bank != Bank::Out; }
    bool writable() const { return registers.first.bank != Bank::In; }
};

Term numeral(std::int64_t number) {
    return {std::to_string(number), std::to_string(number)};
}

std::vector<Word> declaredWords(const Program& program) {
    std::vector<Word> words = program.words();
    std::erase_if(words,
                  [](const Word& word) { return !word.declared || word.registers.width > widestWord; });
    words.resize(std::min(words.size(), mostWords));
    return words;
}

std::vector<WordTerms> wordsOf(const Program& program, Edition edition, Progress& progress) {
    // A width that is spelt as its declaration spells it goes on fitting at another n.
    const SourceFile& source = program.sources()[userFile];
    std::map<std::string, std::string> widths;
    watchExpansion(source, edition, progress, [&](const EmittedBlock& block) {
        for (const syntax::Statement& statement : block.statements) {
            const auto* word = std::get_if<syntax::WordDeclaration>(&statement.form);
            if (word && statement.span.file == userFile)
                widths[block.environment.name(word->name)] =
                    source.text.substr(word->width.span.offset, word->width.span.length);
        }
    });
    std::vector<WordTerms> words;
    for (const auto& [name, registers, role, declared] : declaredWords(program)) {
        const std::string width = std::to_string(registers.width);
        words.push_back({registers,
                         {name, toString(registers.first)},
                         {widths.try_emplace(name, width).first->second, width}});
    }
    return words;
}

class CallWriter {
public:
    CallWriter(const Program& program, const std::vector<WordTerms>& words)
        : program_(program), words_(words) {}

    /// Each call has all its arguments right, so that they can be expanded as one text.
    std::vector<Addition> expandAll(Edition edition, Progress& progress) {
        for (const WordTerms& word : words_) {
            addCallsOn(word);
            for (const WordTerms& source : words_) {
                if (source.readable() && !source.registers.overlaps(word.registers))
                    addCallsOn(word, source);
            }
        }
        const ProgramPtr all = compile({"", plain_ + "!"}, edition, progress).program;
        const std::vector<FrameId> frames = all ? all->frames().children(rootFrame) : std::vector<FrameId>();
        calls_.resize(std::min(calls_.size(), frames.size()));
        for (std::size_t index = 0; index < calls_.size(); ++index) {
            const PositionRange range = all->frames()[frames[index]].range;
            const auto instructions = all->instructions().subspan(range.first - 1, range.length());
            calls_[index].instructions.assign(instructions.begin(), instructions.end());
        }
        return std::move(calls_);
    }

private:
    void add(std::string_view name, const std::vector<Term>& arguments, double cost) {
        std::vector<std::string> written;
        std::vector<std::string> plain;
        for (const Term& argument : arguments) {
            written.push_back(argument.written);
            plain.push_back(argument.plain);
        }
        calls_.push_back({fmt::format("{}({})", name, fmt::join(written, ", ")), cost, true});
        plain_ += fmt::format("{}({})\n", name, fmt::join(plain, ", "));
    }

    void addWithNumber(const WordTerms& word, const Term& number, std::int64_t value, double cost) {
        if (value < 0 || (word.registers.width < 63 && value >> word.registers.width != 0))
            return;
        if (word.writable())
            add("SET", {word.width, number, word.name}, cost);
        if (word.readable() && value != 0)
            add("TSTNE", {word.width, number, word.name}, cost + weight::otherCall - weight::loopStep);
    }

    void addShifts(const WordTerms& source, const WordTerms& word, double byOne) {
        for (std::int64_t by = 1; by <= largestShift && by < word.registers.width; ++by) {
            for (const char* name : {"SHL", "SHR"})
                add(name, {word.width, numeral(by), source.name, word.name},
                    by == 1 ? byOne : std::max(byOne, weight::callInPlace));
        }
    }

    void addCallsOn(const WordTerms& word) {
        for (const auto& [name, value] : program_.constants()) {
            if (value.isSmall())
                addWithNumber(word, {name, std::to_string(value.small())}, value.small(), weight::firstValue);
        }
        for (std::int64_t value = 0; value <= largestNumber; ++value)
            addWithNumber(word, numeral(value), value, value <= 1 ? weight::firstValue : weight::loopStep);
        if (word.readable())
            add("TSTNZ", {word.width, word.name}, weight::callInPlace);
        if (!word.readable() || !word.writable())
            return;
        for (const char* name : {"INC", "DEC"})
            add(name, {word.width, word.name, word.name}, weight::loopStep);
        addShifts(word, word, weight::loopStep);
        add("NOT", {word.width, word.name, word.name}, weight::callInPlace);
    }

    void addCallsOn(const WordTerms& word, const WordTerms& source) {
        const auto fits = [&](const WordTerms& other) {
            return other.registers.width == word.registers.width;
        };
        if (word.readable() && fits(source))
            add("TSTLT", {word.width, source.name, word.name}, weight::otherCall);
        if (!word.writable())
            return;
        const Term& narrower = source.registers.width <= word.registers.width ? source.width : word.width;
        add("MOV", {narrower, source.name, word.name}, weight::firstValue);
        if (!fits(source))
            return;
        for (const char* name : {"INC", "DEC", "NOT"})
            add(name, {word.width, source.name, word.name}, weight::otherCall);
        addShifts(source, word, weight::otherCall);
        for (const WordTerms& second : words_) {
            const bool inPlace = &second == &word;
            if (second.readable() && fits(second) && &second != &source &&
                (inPlace || !second.registers.overlaps(word.registers)))
                addCallsOn(word, source, second, inPlace ? weight::callInPlace : weight::otherCall);
        }
    }

    void addCallsOn(const WordTerms& word, const WordTerms& first, const WordTerms& second, double cost) {
        constexpr Register carry{Bank::Aux, 1};
        if (word.registers.first == carry || first.registers.first == carry ||
            second.registers.first == carry)
            return;
        add("SUB", {word.width, second.name, first.name, word.name}, cost);
        if (&second == &word)
            add("SUB", {word.width, first.name, second.name, word.name}, weight::otherCall);
        // The order of the others' operands makes no difference.
        for (const char* name : {"ADD", "AND", "OR", "XOR"}) {
            if (&second == &word || &first < &second)
                add(name, {word.width, first.name, second.name, word.name}, cost);
        }
    }

    const Program& program_;
    const std::vector<WordTerms>& words_;
    std::vector<Addition> calls_;
    std::string plain_;
};

/// All those of a narrow word, and the two ends of a wide one.
std::vector<Register> notableBits(const Program& program) {
    std::vector<Register> bits;
    for (const Word& word : declaredWords(program)) {
        const std::uint32_t width = word.registers.width;
        for (std::uint32_t bit = 0; bit < width; bit += width <= 4 ? 1 : width - 1)
            bits.push_back(word.registers.bit(bit));
    }
    return bits;
}

std::vector<Addition> bitTests(const Program& program) {
    std::vector<Addition> tests;
    for (const Register bit : notableBits(program)) {
        for (const Test sign : {Test::Positive, Test::Negative}) {
            if (allows(bit.bank, methods::get))
                tests.push_back({(sign == Test::Positive ? "+" : "-") + program.describe(bit) + ".get",
                                 weight::guardedLine,
                                 false,
                                 {Instruction::basic(sign, methods::get, bit)}});
        }
    }
    return tests;
}

} // namespace

std::vector<Addition> additionsFor(const Program& program, Edition edition, Progress& progress) {
    const std::vector<WordTerms> words = wordsOf(program, edition, progress);
    std::vector<Addition> additions = CallWriter(program, words).expandAll(edition, progress);
    for (const Addition& test : bitTests(program)) {
        for (const Register target : notableBits(program)) {
            for (const Method set : {methods::set1, methods::set0}) {
                if (!allows(target.bank, set))
                    continue;
                Addition& line = additions.emplace_back(test);
                line.text += fmt::format("; {}.{}", program.describe(target), toString(set));
                line.instructions.push_back(Instruction::basic(Test::None, set, target));
            }
        }
    }
    std::ranges::stable_sort(additions, {}, &Addition::cost);
    return additions;
}

std::vector<std::string> testsFor(const Program& program) {
    std::vector<std::string> tests;
    for (const Word& word : declaredWords(program)) {
        if (word.registers.first.bank != Bank::Out && word.registers.width > 1)
            tests.push_back(fmt::format("TSTNZ({}, {})", word.registers.width, word.name));
    }
    for (const Addition& test : bitTests(program))
        tests.push_back(test.text);
    return tests;
}

std::vector<std::string> sisterCalls(const std::string& name) {
    for (std::vector<std::string> family : std::vector<std::vector<std::string>>{
             {"INC", "DEC"}, {"SHL", "SHR"}, {"ADD", "SUB", "AND", "OR", "XOR"}}) {
        if (std::erase(family, name) != 0)
            return family;
    }
    return {};
}

} // namespace backjump::repairs
