#pragma once

#include "gui/session/session.hpp"

#include <QFrame>

class QLabel;

namespace thermarover::gui {

/// Messages that float over the foot of a view, so that nothing moves when they come or go. They stay until closed or
/// until new work begins, and block nothing.
class Banner : public QFrame {
    Q_OBJECT

public:
    /// It lies over `view` while that is visible, and otherwise over all of `parent`.
    Banner(Session& session, QWidget& view, QWidget* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();
    void add(Severity severity, const QString& text);
    void withdraw(const QString& text);
    void dismiss();

    QWidget& view_;
    QLabel* symbol_;
    QLabel* text_;
    QStringList messages_;
    Severity severity_ = Severity::Note;
};

} // namespace thermarover::gui
