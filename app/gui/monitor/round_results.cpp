#include "gui/monitor/round_results.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/record/record.hpp"

#include <QDesktopServices>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStandardPaths>
#include <QUrl>

namespace thermarover::gui {

RoundResults::RoundResults(Session& session, LiveFleet& fleet, QObject* parent) : QObject(parent), session_(session) {
    connect(&fleet, &LiveFleet::roundSurveyed, this, [this](const RobotSurvey& survey) {
        if (leaving_) {
            Warnings unread;
            session_.edit(tr("Keep the survey"), [&](Project& project) { addRobotSurvey(project, survey, unread); });
        } else {
            keep([survey](Project& project, Warnings& warnings, const Progress&) {
                return addRobotSurvey(project, survey, warnings);
            });
        }
    });
    connect(&session.document(), &Document::replaced, this, [this] {
        summary_.clear();
        report_.clear();
        Q_EMIT changed();
    });
}

std::filesystem::path RoundResults::folderFor(bool simulated) const {
    if (!session_.document().folder().empty()) {
        return session_.document().folder();
    }
    if (simulated) {
        return toPath(scratch_.path());
    }
    return toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
}

void RoundResults::surveyRecord(const std::filesystem::path& record) {
    keep([record](Project& project, Warnings& warnings, const Progress& progress) {
        return addRecordSurveys(project, record, warnings, progress);
    });
}

void RoundResults::surveyBag(QWidget* parent) {
    const QStringList files =
        askForFiles(parent, tr("Survey a bag or a record"),
                    {fileFilter(tr("ROS bags and mission records"), {"*.bag", "*.db3", "*.mcap", "*.sqlite"})});
    if (files.empty()) {
        return;
    }
    const std::filesystem::path file = toPath(files.front());
    if (isRecord(file)) {
        surveyRecord(file);
        return;
    }
    auto* form = new Form;
    form->addNote(tr("The bag needs a 3D lidar, a thermal camera's radiometric images with their CameraInfo, and tf "
                     "to both."));
    QDoubleSpinBox* scale = form->addNumber(
        tr("Scale per count"),
        tr("The camera's manual gives the scale of its 16-bit images. It is often 0.01 or 0.04 K per count"),
        {1e-6, 100, 0.01, 6, tr("K")}, [](double) {});
    QDoubleSpinBox* offset = form->addNumber(
        tr("Offset"), tr("The offset is the temperature of count 0: −273.15 °C if the counts start at absolute zero"),
        {-1e6, 1e6, 1, 2, tr("°C")}, [](double) {});
    QLineEdit* images = form->addText(tr("Thermal topic"), tr("Name the topic if the bag has several thermal cameras"),
                                      [](const QString&) {});
    QLineEdit* clouds =
        form->addText(tr("Lidar topic"), tr("Name the topic if the bag has several lidars"), [](const QString&) {});
    scale->setValue(0.01);
    offset->setValue(-zeroCelsius);
    images->setPlaceholderText(tr("Automatic"));
    clouds->setPlaceholderText(tr("Automatic"));
    runFormDialog(parent, tr("Survey a bag"), form, tr("Survey"), [&] {
        const BagOptions options{{{"thermal_scale", QString::number(scale->value(), 'f', 6).toStdString()},
                                  {"thermal_offset", QString::number(offset->value(), 'f', 2).toStdString()},
                                  {"thermal", images->text().trimmed().toStdString()},
                                  {"cloud", clouds->text().trimmed().toStdString()}}};
        keep([file, options](Project& project, Warnings& warnings, const Progress& progress) {
            return std::vector{addBagSurvey(project, file, options, warnings, progress)};
        });
    });
}

void RoundResults::addRows(Form& form) {
    if (summary_.isEmpty()) {
        return;
    }
    form.addHeading(tr("Last survey"));
    form.addNote(summary_)->setAccessibleName(tr("Result of the survey"));
    form.addButton(tr("Show the register"), tr("The register lists every finding with its history"),
                   [this] { Q_EMIT session_.destinationRequested({Destination::Kind::Finding}); });
    if (!report_.empty()) {
        form.addButtonBeside(tr("Open the report"), plainToolTip(toQt(report_)), [this] {
            if (!QDesktopServices::openUrl(QUrl::fromLocalFile(toQt(report_)))) {
                Q_EMIT session_.message(Severity::Note,
                                        tr("No PDF viewer was found. The report is %1").arg(toQt(report_)));
            }
        });
    }
}

void RoundResults::keep(const Adding& add) {
    const auto scans = std::make_shared<std::vector<std::string>>();
    const auto change = [add, scans](Project& project, const Progress& progress) {
        Warnings warnings;
        *scans = add(project, warnings, progress);
        return warnings;
    };
    session_.editInBackground(tr("Keep the survey"), change, [this, scans] {
        if (!scans->empty()) {
            session_.document().select({.scan = scans->front()});
            report(*scans);
        }
    });
}

void RoundResults::report(const std::vector<std::string>& scans) {
    summary_ = toQt(describeSurveys(session_.project(), scans)).trimmed();
    report_.clear();
    Q_EMIT changed();
    const std::filesystem::path folder = folderFor(session_.project().findScan(scans.front())->simulated);
    session_.runInBackground(tr("Writing the report"), [=, this](const Project& project, const Progress& progress) {
        return [this, file = writeSurveyReport(project, scans, folder, progress)] {
            report_ = file;
            Q_EMIT changed();
            Q_EMIT session_.status(tr("The survey is in the register, and its report is %1").arg(toQt(file)));
        };
    });
}

} // namespace thermarover::gui
