#include "gui/session/file_dialogs.hpp"

#include "gui/widgets/common/text.hpp"

#include <QFileDialog>
#include <QSettings>

namespace thermarover::gui {
namespace {

constexpr const char* lastFolderKey = "lastFolder";

QStringList runFileDialog(QFileDialog& dialog, QString suggestedName = {}) {
    dialog.setDirectory(QSettings().value(lastFolderKey, QDir::homePath()).toString());
    if (!suggestedName.isEmpty()) {
        dialog.selectFile(suggestedName.replace('/', '-'));
    }
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    QSettings().setValue(lastFolderKey, QFileInfo(dialog.selectedFiles().value(0)).absolutePath());
    return dialog.selectedFiles();
}

} // namespace

QStringList patternsOf(const std::vector<Format>& formats) {
    QStringList patterns;
    for (const Format& format : formats) {
        for (const std::string& ending : format.endings) {
            patterns.append("*." + toQt(ending));
        }
    }
    return patterns;
}

QStringList patternsOf(FileKind kind) {
    std::vector<Format> formats = FormatRegistry::installed().formats();
    std::erase_if(formats, [kind](const Format& format) { return format.kind != kind; });
    return patternsOf(formats);
}

QString fileFilter(const QString& description, const QStringList& patterns) {
    return QString("%1 (%2)").arg(description, patterns.join(' '));
}

QString fileFilter(const std::vector<Format>& formats) {
    QStringList names;
    for (const Format& format : formats) {
        names.append(toQt(format.name));
    }
    return fileFilter(names.join(", "), patternsOf(formats));
}

QString spreadsheetFilter() {
    return fileFilter(QFileDialog::tr("CSV table"), {"*.csv"}) + ";;" +
           fileFilter(QFileDialog::tr("Excel workbook"), {"*.xlsx"});
}

QStringList askForFiles(QWidget* parent, const QString& title, const QStringList& filters) {
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::ExistingFiles);
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    dialog.setNameFilters(filters + QStringList{QFileDialog::tr("All files (*)")});
    return runFileDialog(dialog);
}

QString askForFolder(QWidget* parent, const QString& title) {
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::Directory);
    return runFileDialog(dialog).value(0);
}

QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestedName).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1, 1).section(' ', 0, 0).remove(')'));
    });
    return runFileDialog(dialog, suggestedName).value(0);
}

QString askForFolderToSave(QWidget* parent, const QString& title, const QString& suggestedName) {
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.setLabelText(QFileDialog::FileName, QFileDialog::tr("Folder &name:"));
    return runFileDialog(dialog, suggestedName).value(0);
}

} // namespace thermarover::gui
