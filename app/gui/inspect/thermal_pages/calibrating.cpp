#include "gui/inspect/thermal_pages/calibrating.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/inspection_jobs/images.hpp"

#include <QComboBox>
#include <QCoreApplication>
#include <QDoubleSpinBox>
#include <QLabel>

namespace thermarover::gui {
namespace {

struct Calibrating {
    Q_DECLARE_TR_FUNCTIONS(Calibrating)
};

void addFileChoice(Form& form, const QString& text, const QStringList& patterns,
                   std::vector<std::filesystem::path>& files) {
    const auto chosen = std::make_shared<QLabel*>();
    form.addButton(text, Calibrating::tr("The files are used in the order of their names"),
                   [&form, &files, text, patterns, chosen] {
                       QStringList names =
                           askForFiles(&form, text, {fileFilter(Calibrating::tr("Supported files"), patterns)});
                       names.sort();
                       files.clear();
                       std::transform(names.begin(), names.end(), std::back_inserter(files), toPath);
                       (*chosen)->setText(Calibrating::tr("Chosen: %1").arg(names.size()));
                   });
    *chosen = form.addNote(Calibrating::tr("Chosen: %1").arg(0));
}

void startCalibrating(Session& session, const CalibrationFiles& files) {
    const auto change = [files](Project& project, const Progress& progress) {
        Warnings warnings;
        keepCalibration(project, calibrateCamera(files, warnings, progress));
        return warnings;
    };
    session.editInBackground(Calibrating::tr("Calibrate camera"), change, [&session] {
        const Calibration& found = session.project().calibrations.back();
        QString text = Calibrating::tr("Calibrated from %1 images. RMS reprojection error: %2 px.")
                           .arg(formatCount(found.views), formatNumber(found.rms, 2));
        if (found.T_scanner_camera) {
            text += Calibrating::tr(" RMS error against the scans: %1 px.").arg(formatNumber(found.mountRms, 2));
        }
        text += Calibrating::tr(" The calibration is used for images of %1 × %2 pixels that are placed from now on.")
                    .arg(found.width)
                    .arg(found.height);
        Q_EMIT session.message(Severity::Note, text);
    });
}

} // namespace

void calibrateInteractively(Session& session, QWidget* parent) {
    CalibrationFiles files;
    auto* form = new Form;
    const auto number = [&](const QString& label, const QString& tip, const NumberRange& range, auto& value) {
        showValue(
            form->addNumber(label, tip, range,
                            [&value](double typed) { value = static_cast<std::decay_t<decltype(value)>>(typed); }),
            value);
    };
    form->addNote(
        Calibrating::tr("Take three or more images of a board, tilted in different ways and in all parts of the view. "
                        "Count its bulbs, or a chessboard's inner corners: 5 × 7 squares have 4 × 6."));
    form->addChoice(Calibrating::tr("Pattern"), Calibrating::tr("Bulbs show best in a thermal camera"),
                    {Calibrating::tr("Bulbs"), Calibrating::tr("Chessboard")},
                    [&](int kind) { files.pattern.kind = static_cast<Pattern::Kind>(kind); });
    number(Calibrating::tr("Columns"), Calibrating::tr("Count the bulbs or inner corners along a row"), {3, 100},
           files.pattern.columns);
    number(Calibrating::tr("Rows"), Calibrating::tr("Count the bulbs or inner corners along a column"), {3, 100},
           files.pattern.rows);
    number(Calibrating::tr("Pitch"), Calibrating::tr("Measure from one bulb or corner to the next"),
           {0.001, 10, 0.005, 3, "m"}, files.pattern.pitch);
    addFileChoice(*form, Calibrating::tr("Choose images…"),
                  patternsOf(FileKind::Thermogram) << "*.bmp"
                                                   << "*.pgm",
                  files.images);
    form->addHeading(Calibrating::tr("For a camera on a scanner"));
    form->addNote(Calibrating::tr("With a scan for each image, the camera's pose on the scanner is found too."));
    number(Calibrating::tr("Board width"),
           Calibrating::tr("Measure the board along a row. The pattern must be centred on it"), {0.1, 5, 0.01, 3, "m"},
           files.board.x);
    number(Calibrating::tr("Board height"), Calibrating::tr("Measure the board along a column"), {0.1, 5, 0.01, 3, "m"},
           files.board.y);
    addFileChoice(*form, Calibrating::tr("Choose scans…"), patternsOf(FileKind::Cloud), files.scans);
    runFormDialog(parent, Calibrating::tr("Calibrate a camera"), form, Calibrating::tr("Calibrate"),
                  [&] { startCalibrating(session, files); });
}

} // namespace thermarover::gui
