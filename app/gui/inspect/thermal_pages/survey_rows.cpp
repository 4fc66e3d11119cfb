#include "gui/inspect/thermal_pages/survey_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QDoubleSpinBox>
#include <QLineEdit>

namespace thermarover::gui {
namespace {

struct Surveying {
    Q_DECLARE_TR_FUNCTIONS(Surveying)
};

QString unitOf(const ConditionNumber& entry, const ThermalDisplay& display) {
    return *entry.unit == '\0' ? display.unit() : entry.unit;
}

void setAdjusting(ScanView& view, bool on) {
    view.session().editInBackground(Surveying::tr("Project the images"),
                                    [id = view.scan()->id, on](Project& project, const Progress& progress) {
                                        Warnings warnings;
                                        scanCalled(project, id).adjustImages = on;
                                        fuseScan(project, id, warnings, progress);
                                        return warnings;
                                    });
}

/// An empty field is a condition that was not recorded.
void setCondition(ScanView& view, const ConditionNumber& entry, const QString& typed) {
    editScan(view, Surveying::tr("Change conditions"), [&](Scan& scan) {
        const ThermalDisplay display = *entry.unit == '\0' ? view.session().project().thermalDisplay : ThermalDisplay{};
        const auto number =
            parseTypedNumber(QString(typed).remove(unitOf(entry, display)).replace(u'−', '-').trimmed().toStdString());
        if (!typed.isEmpty() &&
            (!number || display.celsiusOf(*number) < entry.least || display.celsiusOf(*number) > entry.most)) {
            throw InputError(inQuotes(typed.toStdString()) + " will not do for " + inQuotes(entry.title),
                             Surveying::tr("Type a number from %1 to %2.")
                                 .arg(display.shown(entry.least))
                                 .arg(display.shown(entry.most))
                                 .toStdString());
        }
        scan.conditions.*entry.member = number ? std::optional(display.celsiusOf(*number)) : std::nullopt;
    });
}

} // namespace

bool editScan(ScanView& view, const QString& description, const std::function<void(Scan&)>& change) {
    return view.session().edit(description, [&](Project& project) { change(scanCalled(project, view.scan()->id)); });
}

std::function<void(const Scan&)> addConditionRows(Form& form, ScanView& view) {
    std::vector<QLineEdit*> numbers;
    std::vector<QLineEdit*> texts;
    form.beginFolded(Surveying::tr("Conditions of the survey"));
    for (const ConditionNumber& entry : conditionNumbers()) {
        numbers.push_back(form.addText(
            Surveying::tr(entry.title),
            Surveying::tr(
                "The temperatures and the humidity give a cold finding its dew-point margin and temperature factor"),
            [&view, &entry](const QString& typed) { setCondition(view, entry, typed); }));
    }
    for (const ConditionText& entry : conditionTexts()) {
        texts.push_back(
            form.addText(Surveying::tr(entry.title), Surveying::tr(entry.hint), [&view, &entry](const QString& typed) {
                editScan(view, Surveying::tr("Change conditions"),
                         [&](Scan& scan) { scan.conditions.*entry.member = typed.toStdString(); });
            }));
    }
    form.endFolded();
    return [=, &view](const Scan& scan) {
        const Project& project = view.session().project();
        const SurveyConditions known = conditionsOf(project, scan);
        for (std::size_t index = 0; index < numbers.size(); ++index) {
            const ConditionNumber& entry = conditionNumbers()[index];
            const ThermalDisplay display = *entry.unit == '\0' ? project.thermalDisplay : ThermalDisplay{};
            const std::optional<double>& value = scan.conditions.*entry.member;
            numbers[index]->setText(
                value ? QLocale().toString(display.shown(*value), 'g', 4) + ' ' + unitOf(entry, display) : QString());
            const std::optional<double>& read = known.*entry.member;
            numbers[index]->setPlaceholderText(
                read ? Surveying::tr("Read by room: about %1 %2")
                           .arg(formatNumber(display.shown(*read), 1), unitOf(entry, display))
                     : unitOf(entry, display));
        }
        for (std::size_t index = 0; index < texts.size(); ++index) {
            texts[index]->setText(toQt(scan.conditions.*conditionTexts()[index].member));
            texts[index]->setPlaceholderText(toQt(known.*conditionTexts()[index].member));
            texts[index]->setCursorPosition(0);
        }
    };
}

std::function<void(const Scan&)> addDetectorRows(Form& form, ScanView& view, double& voxel, bool& keepOutside) {
    const auto setting = [&view](auto DetectorOptions::*member, double factor = 1) {
        return [&view, member, factor](double value) {
            editScan(view, Surveying::tr("Change detector"), [&](Scan& scan) {
                auto& target = scan.detector.*member;
                target = static_cast<std::conditional_t<std::is_same_v<decltype(target), double&>, double, int>>(
                    value * factor);
            });
        };
    };
    form.beginFolded(Surveying::tr("Expert settings"));
    QComboBox* method = form.addChoice(
        Surveying::tr("Method"), Surveying::tr("Only contrast finds cold places, and finds nothing in a sound room"),
        {Surveying::tr("Local contrast"), Surveying::tr("Threshold"), Surveying::tr("k-means"),
         Surveying::tr("Fuzzy c-means")},
        [&view](int choice) {
            editScan(view, Surveying::tr("Change detector"),
                     [&](Scan& scan) { scan.detector.detector = static_cast<Detector>(choice); });
        });
    QDoubleSpinBox* contrast = form.addNumber(Surveying::tr("Least contrast"),
                                              Surveying::tr("How far a place must differ from its surroundings"),
                                              {0.1, 1000, 0.5, 1, "K"}, setting(&DetectorOptions::leastContrast));
    QDoubleSpinBox* threshold =
        form.addNumber(Surveying::tr("Threshold"), Surveying::tr("All that is warmer is a finding"),
                       {-273, 3000, 1, 1, "°C"}, setting(&DetectorOptions::threshold));
    QDoubleSpinBox* clusters =
        form.addNumber(Surveying::tr("Clusters"), Surveying::tr("The warmest of them holds the findings"), {2, 20},
                       setting(&DetectorOptions::clusters));
    QDoubleSpinBox* area = form.addNumber(Surveying::tr("Least area"), Surveying::tr("Smaller places are passed over"),
                                          {0, 1e6, 10, 0, "cm²"}, setting(&DetectorOptions::leastArea, 1e-4));
    form.addNumber(Surveying::tr("Resolution"), Surveying::tr("The size of the model's voxels"), {0, 1000, 5, 0, "mm"},
                   [&voxel](double size) { voxel = size / 1000; })
        ->setSpecialValueText(Surveying::tr("From the scan"));
    form.addSwitch(Surveying::tr("Keep what lies apart"),
                   Surveying::tr("It is otherwise taken to have been seen through windows"),
                   [&keepOutside](bool keep) { keepOutside = keep; });
    QCheckBox* adjust = form.addSwitch(
        Surveying::tr("Level and align the images"),
        Surveying::tr("Take the offsets and vignetting out of overlapping thermograms, and refine their poses"),
        [&view](bool on) { setAdjusting(view, on); });
    form.endFolded();
    return [=, &form, &view](const Scan& scan) {
        adjust->setChecked(scan.adjustImages);
        form.setRowVisible(adjust, shotsOf(view.session().project(), scan).size() > 1);
        const DetectorOptions& options = scan.detector;
        method->setCurrentIndex(static_cast<int>(options.detector));
        showValue(area, 1e4 * options.leastArea);
        for (const auto& [field, value, used] :
             {std::tuple(contrast, options.leastContrast, options.detector == Detector::Contrast),
              {threshold, options.threshold, options.detector == Detector::Threshold},
              {clusters, options.clusters, options.detector > Detector::Threshold}}) {
            showValue(field, value);
            form.setRowVisible(field, used);
        }
    };
}

} // namespace thermarover::gui
