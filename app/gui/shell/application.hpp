#pragma once

#include <QApplication>

namespace thermarover::gui {

/// The application object, set up as the window needs it. The window's tests use it too.
class Application : public QApplication {
    Q_OBJECT

public:
    Application(int& argc, char** argv);

    bool notify(QObject* receiver, QEvent* event) override;

Q_SIGNALS:
    /// An event has ended in bad input that nothing dealt with, as when a project's file goes while it is open.
    void failed(std::exception_ptr error);
};

} // namespace thermarover::gui
