#include "gui/session/exporting.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/session/report_dialog.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/file_jobs/exports.hpp"

#include <QMenu>

namespace thermarover::gui {

void exportInteractively(Session& session, QWidget* parent, const std::string& format) {
    if (format == "thermal-pdf") {
        reportInteractively(session, parent);
        return;
    }
    const std::vector<ExportFormat> formats = exportFormats();
    const ExportFormat& chosen = *std::ranges::find(formats, format, &ExportFormat::name);
    const QString pattern = "*" + toQt(std::filesystem::path(chosen.fileName).extension());
    const QString filter = pattern == "*.csv" ? spreadsheetFilter() : fileFilter(toQt(chosen.title), {pattern});
    const QString file = askWhereToSave(parent, Session::tr("Export"), toQt(chosen.fileName), filter);
    if (file.isEmpty()) {
        return;
    }
    session.runInBackground(
        Session::tr("Exporting"), [&session, format, file](const Project& project, const Progress& progress) {
            return [&session, exported = exportProject(project, format, toPath(file), {}, progress)] {
                QStringList names;
                for (const std::filesystem::path& written : exported.files) {
                    names.append(toQt(written.filename()));
                }
                session.warn(exported.warnings);
                Q_EMIT session.status(
                    Session::tr("%1 written to %2").arg(names.join(", "), toQt(exported.files.front().parent_path())));
            };
        });
}

QMenu* makeExportMenu(Session& session, QWidget* parent) {
    auto* menu = new QMenu(Session::tr("&Export"), parent);
    menu->setIcon(icon("export"));
    auto group = ExportFormat::Needs::Floors;
    for (const ExportFormat& format : exportFormats()) {
        if (format.needs != group) {
            group = format.needs;
            menu->addSeparator();
        }
        QAction* action = menu->addAction(toQt(format.title) + "…", menu, [&session, parent, format] {
            exportInteractively(session, parent, format.name);
        });
        QObject::connect(menu, &QMenu::aboutToShow, action,
                         [&session, action, format] { action->setEnabled(format.isAvailable(session.project())); });
    }
    return menu;
}

} // namespace thermarover::gui
