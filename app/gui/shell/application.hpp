#pragma once

#include <QApplication>

namespace thermarover::gui {

/// The application object, set up as the window needs it. The window's tests use it too.
class Application : public QApplication {
    Q_OBJECT

public:
    Application(int& argc, char** argv);
};

} // namespace thermarover::gui
