#pragma once

#include <QStackedWidget>
#include <functional>

namespace thermarover::gui {

/// Shows `content`, or in its place a few words on what to do next.
class ContentOrHint : public QStackedWidget {
public:
    struct Hint {
        QString title;
        QString text;
        QString button;
        std::function<void()> pressed;
    };

    ContentOrHint(QWidget* content, const Hint& hint);

    void showContent(bool shown);

private:
    QWidget* hint_;
    QWidget* content_;
};

} // namespace thermarover::gui
