#pragma once

#include "ui/theme/theme.h"

#include <QTextBrowser>

namespace backjump::ui {

/// As lessons mean it: HTML stays text, and an image is its alternative text.
void readMarkdown(QTextDocument& document, const QString& markdown);

/// Markdown in the theme's type. It may be a stranger's, so HTML stays text, and no link or image is
/// followed.
class MarkdownView : public QTextBrowser {
public:
    MarkdownView(const Theme& theme, const QString& name);
    /// The title is plain text.
    void present(const QString& title, const QString& markdown);
    /// Makes it no higher than its text.
    void hugText() { hugs_ = true; }

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    QVariant loadResource(int /*type*/, const QUrl& /*name*/) override { return QByteArray(""); }

private:
    void render();
    void fitHeight();

    const Theme& theme_;
    QString title_;
    QString markdown_;
    bool hugs_ = false;
};

} // namespace backjump::ui
