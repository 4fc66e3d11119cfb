#include "gui/shell/application.hpp"

#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/installation.hpp"

#include <clocale>

namespace thermarover::gui {
namespace {

/// OpenGL's format must be set before QApplication's constructor runs, so this is called for that one's argument.
int& afterPreparingOpenGl(int& argc) {
    Viewport::prepareOpenGl();
    return argc;
}

} // namespace

Application::Application(int& argc, char** argv) : QApplication(afterPreparingOpenGl(argc), argv) {
    // Qt has just taken on the user's locale, in which C libraries would read 1.5 as 1.
    std::setlocale(LC_NUMERIC, "C");
    setOrganizationName("Thermarover");
    setApplicationName("Thermarover");
    setApplicationVersion(toQt(productVersion()));
    setDesktopFileName("thermarover");
    setWindowIcon(icon("thermarover"));
}

bool Application::notify(QObject* receiver, QEvent* event) {
    try {
        return QApplication::notify(receiver, event);
    } catch (const InputError&) {
        Q_EMIT failed(std::current_exception());
        return true;
    }
}

} // namespace thermarover::gui
