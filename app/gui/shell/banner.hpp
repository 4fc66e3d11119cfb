#pragma once

#include "gui/session/session.hpp"

#include <QFrame>

class QLabel;

namespace thermarover::gui {

/// Messages above the centre of the window. They stay until closed or until new work begins, and block nothing.
class Banner : public QFrame {
    Q_OBJECT

public:
    explicit Banner(Session& session);

private:
    void add(Severity severity, const QString& text);
    void withdraw(const QString& text);
    void dismiss();

    QLabel* symbol_;
    QLabel* text_;
    QStringList messages_;
    Severity severity_ = Severity::Note;
};

} // namespace thermarover::gui
