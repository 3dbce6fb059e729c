#pragma once

#include "core/debug/pass_columns.h"
#include "ui/controller/display_options.h"
#include "ui/controller/session.h"

namespace backjump::ui {

/// Which loops the Loop panel lists, and what the background has found out about their passes.
class LoopModel : public QObject {
    Q_OBJECT

public:
    /// A loop, or with no id, the unrolled repetition.
    using Key = std::optional<LoopId>;

    struct Listed {
        Key key;
        int depth = 0;
    };

    struct Facts {
        Counter counter;
        std::vector<PassColumn> columns;
    };

    struct Passes : PassTable {
        std::vector<std::vector<Reading>> readings; ///< By row, and then by column
    };

    LoopModel(Session& session, const DisplayOptions& display, QObject* parent);

    /// Outer before inner. Of many loops, those near the current instruction.
    const std::vector<Listed>& listed() const { return listed_; }
    std::size_t count() const { return all_.size(); }
    Key focus() const { return focus_; }
    void setFocus(LoopId loop);
    /// Asks for these rows of the loop in focus.
    void want(std::uint64_t firstPass, std::uint64_t count);

    PositionRange span(Key key) const;
    /// The pass now running or run last, 0 before the first.
    std::uint64_t pass(Key key) const;
    bool isInside(Key key) const;
    /// Null until the background has answered.
    const Facts* facts(Key key) const;
    const Passes* table(Key key) const;
    /// Of a column of the loop in focus. False until the background has seen all its passes.
    bool isSameInEveryPass(std::size_t column) const { return column < same_.size() && same_[column]; }

signals:
    void changed();

private:
    void reset();
    void follow();
    PassQuery queryFor(Key key) const;
    void fetch();
    void forgetPasses();
    void comparePasses();

    Session& session_;
    std::vector<Listed> all_;
    std::vector<Listed> listed_;
    std::vector<FrameId> unrolled_;
    Key focus_;
    Key chosen_;
    std::uint64_t firstPass_ = 1;
    std::uint64_t count_ = 1;
    std::map<Key, Facts> facts_;
    std::map<Key, Passes> tables_;
    std::vector<std::string> watches_;
    /// The activation that `same_` is of, by its loop and the step that entered it
    std::optional<std::pair<Key, std::uint64_t>> compared_;
    std::vector<bool> same_;
    History::Extent fetchedFor_;
    QElapsedTimer sinceFetch_;
    Job job_;
    Job comparing_;
};

} // namespace backjump::ui
