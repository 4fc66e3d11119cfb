#include "gui/inspect/thermal_pages/radiometry_rows.hpp"

#include <QDoubleSpinBox>

namespace thermarover::gui {

RadiometryRows::RadiometryRows(Form& form, Session& session, std::function<std::vector<std::string>()> chosen)
    : QObject(&form), form_(form), session_(session), chosen_(std::move(chosen)) {
    const auto add = [&](const QString& label, const QString& tip, double Radiometry::*member,
                         const std::optional<NumberRange>& range = {}) {
        const auto set = [this, label, member, isTemperature = !range](double value) {
            if (isTemperature) {
                value = session_.project().thermalDisplay.celsiusOf(value);
            }
            change(tr("Change “%1”").arg(label), [&](Shot& shot) { shot.radiometry.*member = value; });
        };
        fields_.push_back(
            {form.addNumber(label, tip, range.value_or(NumberRange{-460, 3000, 1, 1}), set), member, !range});
    };
    add(tr("Emissivity"),
        tr("Emissivity is about 0.93 for plaster, brick and paint, and far less for bare metal. It is set for all "
           "selected images"),
        &Radiometry::emissivity, NumberRange{0.01, 1, 0.01, 2});
    more_ = form.beginFolded(tr("Measurement parameters"));
    add(tr("Reflected temp."), tr("Enter the reflected apparent temperature: that of what the surface mirrors"),
        &Radiometry::reflected);
    add(tr("Distance"), tr("Enter the distance from the camera to the surface"), &Radiometry::distance,
        NumberRange{0, 10'000, 1, 1, tr("m")});
    add(tr("Air temp."), tr("Enter the temperature of the air between the camera and the surface"), &Radiometry::air);
    add(tr("Rel. humidity"), tr("Enter the relative humidity of the air between the camera and the surface"),
        &Radiometry::humidity, NumberRange{0, 100, 5, 0, "%"});
    add(tr("IR window transm."),
        tr("Enter the transmission of an infrared window in front of the lens, or 1 if there is none"),
        &Radiometry::windowTransmission, NumberRange{0.01, 1, 0.01, 2});
    add(tr("IR window temp."), tr("Enter the temperature of the infrared window"), &Radiometry::window);
    form.addButton(tr("Reset"), tr("Go back to the parameters that are stored in the image's file"), [this] {
        change(tr("Reset thermogram"), [](Shot& shot) { shot.radiometry = shot.image->radiometry; });
    });
    form.addButtonBeside(tr("Apply to all"),
                         tr("Give every thermogram of the same scan this one's emissivity and measurement parameters"),
                         [this] {
                             change(
                                 tr("Change all thermograms"),
                                 [wanted = shot_.radiometry](Shot& shot) { shot.radiometry = wanted; }, true);
                         });
    form.endFolded();
}

void RadiometryRows::showShot(const Shot& shot) {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const bool thermal = shot.image && shot.image.facts.isThermal;
    shot_ = shot;
    form_.setRowVisible(fields_.front().box, thermal);
    more_->setVisible(thermal);
    for (const auto& [box, member, isTemperature] : fields_) {
        if (isTemperature) {
            showValue(box, display.shown(shot.radiometry.*member));
            box->setSuffix(QString(" ") + display.unit());
        } else {
            showValue(box, shot.radiometry.*member);
        }
    }
}

void RadiometryRows::change(const QString& description, const std::function<void(Shot&)>& edit, bool all) {
    const std::vector<std::string> chosen = chosen_();
    const auto isAffected = [&](const Shot& shot) {
        if (all) {
            return shot.scan == shot_.scan && shot.image.facts.isThermal;
        }
        return shot.image == shot_.image || (shot.image.facts.isThermal && has(chosen, shot.image.id));
    };
    const auto apply = [&](Project& project) {
        for (Shot& shot : project.shots) {
            if (isAffected(shot)) {
                edit(shot);
                requireUsable(shot.radiometry);
            }
        }
    };
    if (!session_.edit(description, apply, !all)) {
        showShot(shot_);
    } else if (shot_.projectedWith) {
        Q_EMIT session_.status(tr("Project the images again to update the scan."));
    }
}

} // namespace thermarover::gui
