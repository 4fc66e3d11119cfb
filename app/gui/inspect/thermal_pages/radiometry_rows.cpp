#include "gui/inspect/thermal_pages/radiometry_rows.hpp"

#include <QDoubleSpinBox>

namespace thermarover::gui {

RadiometryRows::RadiometryRows(Form& form, Session& session) : QObject(&form), form_(form), session_(session) {
    const auto add = [&](const QString& label, const QString& tip, double Radiometry::*member,
                         const std::optional<NumberRange>& range = {}) {
        const auto set = [this, label, member, isTemperature = !range](double value) {
            const double kept = isTemperature ? session_.project().thermalDisplay.celsiusOf(value) : value;
            change(tr("Change “%1”").arg(label), [&](Shot& shot) { shot.radiometry.*member = kept; });
        };
        fields_.push_back(
            {form.addNumber(label, tip, range.value_or(NumberRange{-460, 3000, 1, 1}), set), member, !range});
    };
    add(tr("Emissivity"), tr("About 0.93 for plaster, brick and paint; far less for bare metal"),
        &Radiometry::emissivity, NumberRange{0.01, 1, 0.01, 2});
    more_ = form.beginFolded(tr("Surroundings"));
    add(tr("Reflected"), tr("The apparent temperature of what the surface mirrors"), &Radiometry::reflected);
    add(tr("Distance"), tr("From the camera to the surface"), &Radiometry::distance,
        NumberRange{0, 10'000, 1, 1, tr("m")});
    add(tr("Air"), tr("The temperature of the air between"), &Radiometry::air);
    add(tr("Humidity"), tr("Of that air"), &Radiometry::humidity, NumberRange{0, 100, 5, 0, "%"});
    add(tr("Window passes"), tr("The share of the radiation that a window before the lens lets through; 1 without one"),
        &Radiometry::windowTransmission, NumberRange{0.01, 1, 0.01, 2});
    add(tr("Window"), tr("That window's temperature"), &Radiometry::window);
    form.addButton(tr("As in its file"), tr("Take these settings back"), [this] {
        change(tr("Reset thermogram"), [](Shot& shot) { shot.radiometry = shot.image->radiometry; });
    });
    form.addButtonBeside(tr("Use for all"),
                         tr("Give every thermogram of the same scan this one's emissivity and surroundings"), [this] {
                             change(
                                 tr("Change all thermograms"),
                                 [wanted = shot_.radiometry](Shot& shot) { shot.radiometry = wanted; }, true);
                         });
    form.endFolded();
}

void RadiometryRows::showShot(const Shot& shot) {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const bool thermal = shot.image && shot.image->isThermal();
    shot_ = shot;
    form_.setRowVisible(fields_.front().box, thermal);
    more_->setVisible(thermal);
    for (const auto& [box, member, isTemperature] : fields_) {
        showValue(box, isTemperature ? display.shown(shot.radiometry.*member) : shot.radiometry.*member);
        box->setSuffix(isTemperature ? QString(" ") + display.unit() : box->suffix());
    }
}

void RadiometryRows::change(const QString& description, const std::function<void(Shot&)>& edit, bool all) {
    const auto apply = [&](Project& project) {
        for (Shot& shot : project.shots) {
            if (all ? shot.scan == shot_.scan && shot.image->isThermal() : shot.image == shot_.image) {
                edit(shot);
                requireUsable(shot.radiometry);
            }
        }
    };
    if (!session_.edit(description, apply, !all)) {
        showShot(shot_);
    } else if (!shot_.scan.empty()) {
        Q_EMIT session_.status(tr("Project the images again to bring this into the scan."));
    }
}

} // namespace thermarover::gui
