#include "gui/inspect/thermal_pages/survey_rows.hpp"

#include "gui/session/report_dialog.hpp"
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

bool isTemperatureCondition(const ConditionNumber& entry) {
    return *entry.unit == '\0';
}

QString unitOf(const ConditionNumber& entry, const ThermalDisplay& display) {
    if (isTemperatureCondition(entry)) {
        return display.unit();
    }
    return entry.unit;
}

/// Only temperatures are converted to the project's unit. The default display leaves a value as it is.
ThermalDisplay displayFor(const ConditionNumber& entry, const Project& project) {
    if (isTemperatureCondition(entry)) {
        return project.thermalDisplay;
    }
    return {};
}

bool usesClusters(Detector detector) {
    return detector == Detector::KMeans || detector == Detector::FuzzyCMeans;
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

void setCondition(ScanView& view, const ConditionNumber& entry, const QString& typed) {
    const auto set = [&](Scan& scan) {
        scan.conditions.*entry.member = typedCondition(entry, typed, view.session().project().thermalDisplay);
    };
    if (editScan(view, Surveying::tr("Change conditions"), set)) {
        Q_EMIT view.session().status(Surveying::tr("Search again to find what is too cold under these conditions."));
    }
}

/// The air of one room at a time. Returns what refreshes them.
std::function<void(const Scan&)> addRoomAirRows(Form& form, ScanView& view) {
    const auto refresh = std::make_shared<std::function<void(const Scan&)>>();
    QComboBox* rooms =
        form.addChoice(Surveying::tr("Air in room"), Surveying::tr("Choose a room whose air differs from that above"),
                       {}, [weak = std::weak_ptr(refresh), &view](int) { (*weak.lock())(*view.scan()); });
    std::map<Quantity, QLineEdit*> fields;
    for (const auto& [quantity, label] : {std::pair(Quantity::Temperature, Surveying::tr("Its temperature")),
                                          {Quantity::Humidity, Surveying::tr("Its humidity")}}) {
        const auto member = quantity == Quantity::Temperature ? &SurveyConditions::inside : &SurveyConditions::humidity;
        ConditionNumber entry = *std::ranges::find(conditionNumbers(), member, &ConditionNumber::member);
        entry.least = std::max(entry.least, factsOf(quantity).least);
        entry.most = std::min(entry.most, factsOf(quantity).most);
        fields[quantity] = form.addText(
            label, Surveying::tr("Leave it empty for that of the survey"),
            [&view, rooms, entry, own = quantity](const QString& typed) {
                editScan(view, Surveying::tr("Change a room's air"), [&](Scan& scan) {
                    auto& air = scan.statedAir[rooms->currentData().toString().toStdString()];
                    air.erase(own);
                    if (const auto value = typedCondition(entry, typed, view.session().project().thermalDisplay)) {
                        air[own] = *value;
                    }
                    std::erase_if(scan.statedAir, [](const auto& room) { return room.second.empty(); });
                });
            });
    }
    *refresh = [=, &form, &view](const Scan& scan) {
        const Project& project = view.session().project();
        const QVariant chosen = rooms->currentData();
        rooms->clear();
        for (const Room& room : project.network.rooms) {
            if (room.floor == scan.floor && !scan.conditions.exterior) {
                rooms->addItem(toQt(room.name), toQt(room.id));
            }
        }
        rooms->setCurrentIndex(std::max(0, rooms->findData(chosen)));
        form.setRowVisible(rooms, rooms->count() > 0);
        const auto air = scan.statedAir.find(rooms->currentData().toString().toStdString());
        for (const auto& [quantity, field] : fields) {
            form.setRowVisible(field, rooms->count() > 0);
            field->clear();
            if (air != scan.statedAir.end() && air->second.contains(quantity)) {
                const double value = air->second.at(quantity);
                field->setText(
                    formatNumber(quantity == Quantity::Temperature ? project.thermalDisplay.shown(value) : value, 1));
            }
        }
    };
    return [refresh](const Scan& scan) { (*refresh)(scan); };
}

} // namespace

bool editScan(ScanView& view, const QString& description, const std::function<void(Scan&)>& change) {
    return view.session().edit(description, [&](Project& project) { change(scanCalled(project, view.scan()->id)); });
}

std::function<void(const Scan&)> addConditionRows(Form& form, ScanView& view) {
    std::vector<QLineEdit*> numbers;
    std::vector<QLineEdit*> texts;
    form.beginFolded(Surveying::tr("Conditions of the survey"));
    QCheckBox* exterior = form.addSwitch(
        Surveying::tr("Seen from outside"),
        Surveying::tr("Warm places are then the losses, the sky is left out, and no rule on mould applies"),
        [&view](bool on) {
            editScan(view, Surveying::tr("Change conditions"), [&](Scan& scan) { scan.conditions.exterior = on; });
        });
    for (const ConditionNumber& entry : conditionNumbers()) {
        numbers.push_back(form.addText(
            Surveying::tr(entry.title),
            Surveying::tr(
                "The temperatures and the humidity give a cold finding its dew-point margin and temperature factor"),
            [&view, &entry](const QString& typed) { setCondition(view, entry, typed); }));
    }
    const auto showRoomAir = addRoomAirRows(form, view);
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
        exterior->setChecked(scan.conditions.exterior);
        showRoomAir(scan);
        const SurveyConditions known = conditionsOf(project, scan);
        for (std::size_t index = 0; index < numbers.size(); ++index) {
            const ConditionNumber& entry = conditionNumbers()[index];
            const ThermalDisplay display = displayFor(entry, project);
            const QString unit = unitOf(entry, display);
            QString text;
            if (const std::optional<double>& value = scan.conditions.*entry.member) {
                text = QLocale().toString(display.shown(*value), 'g', 4) + ' ' + unit;
            }
            QString placeholder = unit;
            if (const std::optional<double>& measured = known.*entry.member) {
                placeholder =
                    Surveying::tr("Measured: about %1 %2").arg(formatNumber(display.shown(*measured), 1), unit);
            }
            numbers[index]->setText(text);
            numbers[index]->setPlaceholderText(placeholder);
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
        Surveying::tr("Method"),
        Surveying::tr("Only local contrast finds cold spots, and reports nothing in a room without faults"),
        {Surveying::tr("Local contrast"), Surveying::tr("Threshold"), Surveying::tr("k-means"),
         Surveying::tr("Fuzzy c-means")},
        [&view](int choice) {
            editScan(view, Surveying::tr("Change detector"),
                     [&](Scan& scan) { scan.detector.detector = static_cast<Detector>(choice); });
        });
    QDoubleSpinBox* contrast =
        form.addNumber(Surveying::tr("Min. contrast"),
                       Surveying::tr("A finding must differ from its surroundings by at least this much"),
                       {0.1, 1000, 0.5, 1, "K"}, setting(&DetectorOptions::leastContrast));
    QDoubleSpinBox* threshold =
        form.addNumber(Surveying::tr("Threshold"), Surveying::tr("Every area that is warmer than this is a finding"),
                       {-273, 3000, 1, 1, "°C"}, setting(&DetectorOptions::threshold));
    QDoubleSpinBox* clusters = form.addNumber(
        Surveying::tr("Clusters"),
        Surveying::tr("The temperatures are divided into this number of clusters, and the warmest holds the findings"),
        {2, 20}, setting(&DetectorOptions::clusters));
    QDoubleSpinBox* area = form.addNumber(Surveying::tr("Min. area"), Surveying::tr("Smaller spots are ignored"),
                                          {0, 1e6, 10, 0, "cm²"}, setting(&DetectorOptions::leastArea, 1e-4));
    form.addNumber(Surveying::tr("Resolution"), Surveying::tr("Set the size of the model's voxels"),
                   {0, 1000, 5, 0, "mm"}, [&voxel](double size) { voxel = size / 1000; })
        ->setSpecialValueText(Surveying::tr("Automatic"));
    form.addSwitch(
        Surveying::tr("Keep detached surfaces"),
        Surveying::tr("Surfaces that lie apart from the room are otherwise removed, as seen through windows"),
        [&keepOutside](bool keep) { keepOutside = keep; });
    QCheckBox* adjust = form.addSwitch(
        Surveying::tr("Level and align the images"),
        Surveying::tr("Correct the offsets and vignetting of overlapping thermograms, and refine their poses"),
        [&view](bool on) { setAdjusting(view, on); });
    form.endFolded();
    return [=, &form, &view](const Scan& scan) {
        adjust->setChecked(scan.adjustImages);
        form.setRowVisible(adjust, !scan.handHeld && shotsOf(view.session().project(), scan).size() > 1);
        const DetectorOptions& options = scan.detector;
        method->setCurrentIndex(static_cast<int>(options.detector));
        showValue(area, 1e4 * options.leastArea);
        for (const auto& [field, value, used] :
             {std::tuple(contrast, options.leastContrast, options.detector == Detector::Contrast),
              {threshold, options.threshold, options.detector == Detector::Threshold},
              {clusters, options.clusters, usesClusters(options.detector)}}) {
            showValue(field, value);
            form.setRowVisible(field, used);
        }
    };
}

} // namespace thermarover::gui
