#include "gui/session/workspace.hpp"

#include "gui/common/text.hpp"
#include "gui/session/file_dialogs.hpp"

namespace thermarover::gui {

void Workspace::chooseFiles() {
    for (const QString& file :
         askForFiles(parts_.centre, tr("Open"), {fileFilter(fileDescription(), filePatterns())})) {
        openFile(toPath(file));
    }
}

} // namespace thermarover::gui
