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
    form.addButton(
        text, Calibrating::tr("They are taken in the order of their names"), [&form, &files, text, patterns, chosen] {
            QStringList names = askForFiles(&form, text, {fileFilter(Calibrating::tr("Known kinds"), patterns)});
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
        Q_EMIT session.message(
            Severity::Note, Calibrating::tr("Calibrated from %1 images: the pattern fits to %2 pixels%3. It is used "
                                            "for images of %4 × %5 pixels that are placed from now on.")
                                .arg(formatCount(found.views), formatNumber(found.rms, 2),
                                     found.T_scanner_camera
                                         ? Calibrating::tr(", and the scans to %1").arg(formatNumber(found.mountRms, 2))
                                         : QString(),
                                     QString::number(found.width), QString::number(found.height)));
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
    number(Calibrating::tr("Columns"), Calibrating::tr("Of bulbs, or of a chessboard's inner corners"), {3, 100},
           files.pattern.columns);
    number(Calibrating::tr("Rows"), Calibrating::tr("Of bulbs, or of a chessboard's inner corners"), {3, 100},
           files.pattern.rows);
    number(Calibrating::tr("Pitch"), Calibrating::tr("From one of those to the next"), {0.001, 10, 0.005, 3, "m"},
           files.pattern.pitch);
    addFileChoice(*form, Calibrating::tr("Choose images…"),
                  patternsOf(FileKind::Thermogram) << "*.bmp"
                                                   << "*.pgm",
                  files.images);
    form->addHeading(Calibrating::tr("For a camera on a scanner"));
    form->addNote(Calibrating::tr("With a scan for each image, its place on the scanner is found too."));
    number(Calibrating::tr("Board's width"), Calibrating::tr("Along a row. The pattern is in its middle"),
           {0.1, 5, 0.01, 3, "m"}, files.board.x);
    number(Calibrating::tr("Board's height"), Calibrating::tr("Along a column"), {0.1, 5, 0.01, 3, "m"}, files.board.y);
    addFileChoice(*form, Calibrating::tr("Choose scans…"), patternsOf(FileKind::Cloud), files.scans);
    runFormDialog(parent, Calibrating::tr("Calibrate a camera"), form, Calibrating::tr("Calibrate"),
                  [&] { startCalibrating(session, files); });
}

} // namespace thermarover::gui
