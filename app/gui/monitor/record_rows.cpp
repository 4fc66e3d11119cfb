#include "gui/monitor/record_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/project/project_store.hpp"

#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

QString sizeOfRecord(const std::filesystem::path& record) {
    return QLocale().formattedDataSize(QFileInfo(toQt(record)).size(), 1, QLocale::DataSizeSIFormat);
}

/// Also deletes the copy that saving has made in the project's folder, if the record lay elsewhere.
void deleteRecord(const Session& session, const std::filesystem::path& record) {
    std::vector<std::filesystem::path> copies{record};
    if (const std::filesystem::path& home = session.document().folder(); !home.empty()) {
        copies.push_back(home / recordFolderName / record.filename());
    }
    for (const std::filesystem::path& copy : copies) {
        for (const char* ending : {"", "-wal", "-shm"}) {
            if (std::error_code error; !std::filesystem::remove(copy.string() + ending, error) && error) {
                throw InputError({copy}, "the record cannot be deleted: " + error.message(),
                                 "Check that you may write to its folder.");
            }
        }
    }
}

} // namespace

void addRecordRows(Form& form, Session& session, const std::function<void(const std::filesystem::path&)>& replay,
                   const std::function<void(const std::filesystem::path&)>& survey) {
    // Undo brings back the name of a deleted record, but not its file.
    std::vector<std::filesystem::path> records;
    std::copy_if(session.project().records.rbegin(), session.project().records.rend(), std::back_inserter(records),
                 [](const std::filesystem::path& record) { return QFileInfo::exists(toQt(record)); });
    if (records.empty()) {
        return;
    }
    QStringList names;
    for (const std::filesystem::path& record : records) {
        names.append(toQt(record.stem()));
    }
    const QComboBox* choice = form.addChoice(
        Form::tr("Mission"), Form::tr("Choose one of this project's recorded missions"), names, [](int) {});
    QLabel* size = form.addFact(Form::tr("Size"), sizeOfRecord(records.front()));
    QObject::connect(choice, &QComboBox::currentIndexChanged, size,
                     [=](int index) { size->setText(sizeOfRecord(records.at(index))); });
    form.addPrimaryButton(Form::tr("Replay"), {}, [=] { replay(records.at(choice->currentIndex())); });
    form.addButton(Form::tr("Survey the record"),
                   Form::tr("Add the surveys of its rounds, if the project does not have them"),
                   [=] { survey(records.at(choice->currentIndex())); });
    form.addButtonBeside(
        Form::tr("Delete…"), Form::tr("Delete the record's file. Its readings stay in Analyse"), [=, &form, &session] {
            const std::filesystem::path& record = records.at(choice->currentIndex());
            if (confirm(&form,
                        Form::tr("The record “%1” will be deleted for good. Its readings stay in Analyse.")
                            .arg(choice->currentText()),
                        Form::tr("Delete"))) {
                session.edit(Form::tr("Delete a record"), [&](Project& project) {
                    deleteRecord(session, record);
                    std::erase(project.records, record);
                });
            }
        });
}

} // namespace thermarover::gui
