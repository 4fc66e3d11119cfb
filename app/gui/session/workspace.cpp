#include "gui/session/workspace.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/text.hpp"

namespace thermarover::gui {

void Workspace::chooseFiles() {
    for (const QString& file :
         askForFiles(parts_.centre, tr("Open"), {fileFilter(fileDescription(), filePatterns())})) {
        openFile(toPath(file));
    }
}

} // namespace thermarover::gui
