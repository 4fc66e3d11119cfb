#include "gui/shell/maintenance.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/project/damage.hpp"
#include "thermarover/robot_jobs/retention.hpp"

#include <QCheckBox>
#include <QCoreApplication>
#include <QDoubleSpinBox>
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>

namespace thermarover::gui {
namespace {

struct Maintenance {
    Q_DECLARE_TR_FUNCTIONS(Maintenance)
};

QString formatBytes(std::uintmax_t bytes) {
    return QLocale().formattedDataSize(static_cast<qint64>(bytes), 1, QLocale::DataSizeSIFormat);
}

void checkAndThin(Session& session, QWidget* parent, bool checks) {
    const auto work = [=, &session](const Project& project, const Progress& progress) -> JobRunner::Finish {
        QStringList results;
        if (checks) {
            const std::size_t files = verifyAssets(project, progress.part(0, 0.7));
            results.append(Maintenance::tr("%1 files were checked.").arg(formatCount(files)));
            if (damageIn(project).empty()) {
                results.append(Maintenance::tr("None is damaged."));
            }
        }
        Warnings warnings;
        if (const ThinnedRecords thinned = thinOldRecords(project, unixTime(), warnings, progress.part(0.7, 1));
            thinned.records > 0) {
            results.append(Maintenance::tr("Taking the raw streams out of old records has freed %1.")
                               .arg(formatBytes(thinned.bytesFreed)));
        }
        return [=, &session] {
            if (!results.isEmpty()) {
                Q_EMIT session.message(Severity::Note, results.join(' '));
            }
            session.warn(warnings);
            if (checks) {
                offerToRemoveDamage(session, parent);
            }
        };
    };
    session.runInBackground(Maintenance::tr("Maintaining the project"), work);
}

} // namespace

void offerToRemoveDamage(Session& session, QWidget* parent) {
    constexpr std::size_t mostNamed = 6;
    const std::vector<Damage> damage = damageIn(session.project());
    if (damage.empty()) {
        return;
    }
    QStringList sentences;
    for (const Damage& each : damage) {
        sentences.append(toQt(each.sentence()));
    }
    QMessageBox box(QMessageBox::Warning, Maintenance::tr("Damaged files"), sentences.mid(0, mostNamed).join("\n\n"),
                    QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    box.setInformativeText(
        Maintenance::tr("The rest of the project can be used. If you have a copy of the project, keep the entries, put "
                        "those files back, and open it again. A survey that is removed takes its readings of findings "
                        "with it."));
    if (damage.size() > mostNamed) {
        box.setDetailedText(sentences.join('\n'));
    }
    const QPushButton* remove = box.addButton(Maintenance::tr("Remove what is damaged"), QMessageBox::DestructiveRole);
    box.setDefaultButton(box.addButton(Maintenance::tr("Keep the entries"), QMessageBox::RejectRole));
    box.exec();
    if (box.clickedButton() == remove) {
        session.editInBackground(Maintenance::tr("Remove what is damaged"), [](Project& project, const Progress&) {
            removeDamaged(project);
            return Warnings();
        });
    }
}

void maintainProject(Session& session, QWidget* parent) {
    constexpr int usualDays = 30;
    const Project& project = session.project();
    std::uintmax_t bytes = 0;
    for (const std::filesystem::path& record : project.records) {
        bytes += QFileInfo(toQt(record)).size();
    }
    auto* form = new Form;
    QCheckBox* checks = form->addSwitch(
        Maintenance::tr("Check every file"),
        Maintenance::tr("Read each of the project's files, and compare it with what was saved"), [](bool) {});
    checks->setChecked(true);
    form->addHeading(Maintenance::tr("Mission records"));
    form->addFact(Maintenance::tr("Size"), formatBytes(bytes));
    QCheckBox* thins = form->addSwitch(Maintenance::tr("Take the raw streams out of old records"),
                                       Maintenance::tr("This is done now, and after every mission"), [](bool) {});
    QDoubleSpinBox* days = form->addNumber(
        Maintenance::tr("Keep them for"), Maintenance::tr("Counted from a mission's end"),
        {0, 100'000, 1, 0, Maintenance::tr("days")}, project.streamDays.value_or(usualDays), [](double) {});
    thins->setChecked(project.streamDays.has_value());
    days->setEnabled(thins->isChecked());
    QObject::connect(thins, &QCheckBox::toggled, days, &QWidget::setEnabled);
    form->addNote(Maintenance::tr("The raw streams are the sweeps and pictures between the tasks. They are deleted for "
                                  "good. Captures, readings, findings and the robots' tracks stay."));
    runFormDialog(parent, Maintenance::tr("Maintain the project"), form, Maintenance::tr("Start"), [&] {
        takeTypedText();
        const auto setDays = [&](Project& next) {
            next.streamDays.reset();
            if (thins->isChecked()) {
                next.streamDays = static_cast<int>(days->value());
            }
        };
        if (session.edit(Maintenance::tr("Set how long raw streams are kept"), setDays)) {
            checkAndThin(session, parent, checks->isChecked());
        }
    });
}

} // namespace thermarover::gui
