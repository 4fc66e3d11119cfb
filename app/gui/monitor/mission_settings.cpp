#include "gui/monitor/mission_settings.hpp"

#include "thermarover/painting/ambient_painting.hpp"

#include <QDoubleSpinBox>

namespace thermarover::gui {
namespace {

/// The inverse of `shownReading`.
double storedReading(Quantity quantity, double shown, const ThermalDisplay& display) {
    if (quantity == Quantity::Temperature) {
        return display.celsiusOf(shown);
    }
    return shown;
}

} // namespace

void addMissionSettings(Form& form, const Project& project, bool editable,
                        const std::function<void(const MissionOptionsChange&)>& apply) {
    const MissionOptions& options = project.missionOptions;
    const ThermalDisplay display = project.thermalDisplay;
    const auto add = [&](const QString& label, const QString& tip, const NumberRange& range, double value,
                         const std::function<void(MissionOptions&, double)>& set) {
        QDoubleSpinBox* field = form.addNumber(label, tip, range, [apply, set](double typed) {
            apply([&](MissionOptions& changed) { set(changed, typed); });
        });
        showValue(field, value);
        field->setEnabled(editable);
        return field;
    };

    form.addHeading(Form::tr("Settings"));
    QDoubleSpinBox* rounds =
        add(Form::tr("Number of rounds"), Form::tr("Set how many rounds the robots drive"), {0, 1e6}, options.rounds,
            [](MissionOptions& changed, double count) { changed.rounds = qRound(count); });
    rounds->setSpecialValueText(Form::tr("Unlimited"));
    add(Form::tr("Round interval"), Form::tr("Set the time from the start of one round to the start of the next"),
        {0, 1e5, 5, 0, Form::tr("min")}, options.period / 60,
        [](MissionOptions& changed, double minutes) { changed.period = 60 * minutes; });

    form.beginFolded(Form::tr("Waiting"));
    add(Form::tr("Before a new try"),
        Form::tr("A robot that fails to get through waits this long, and tries three times"),
        {0, 600, 5, 0, Form::tr("s")}, options.retryWait,
        [](MissionOptions& changed, double seconds) { changed.retryWait = seconds; });
    add(Form::tr("Before a later try"),
        Form::tr("Lanes that were blocked are tried once more after this, if the round needs them"),
        {0, 7200, 30, 0, Form::tr("s")}, options.laterTryWait,
        [](MissionOptions& changed, double seconds) { changed.laterTryWait = seconds; });
    add(Form::tr("For closed rooms"),
        Form::tr("A round waits up to this long after its start for a room to open, or for a task's hours"),
        {0, 24, 0.5, 1, Form::tr("h")}, options.longestWait / 3600,
        [](MissionOptions& changed, double hours) { changed.longestWait = 3600 * hours; });
    form.endFolded();

    form.beginFolded(Form::tr("Alert limits"));
    add(Form::tr("Low battery"), Form::tr("A robot below this charge hands its tasks over and goes to its dock"),
        {0, 90, 5, 0, "%"}, 100 * options.lowBattery,
        [](MissionOptions& changed, double percent) { changed.lowBattery = percent / 100; });
    for (const auto& limit : options.limits) {
        const Quantity quantity = limit.first;
        const auto [lowest, highest] = limit.second;
        const NumberRange range{-100, 1e6, 1, factsOf(quantity).decimals, shownUnit(quantity, display)};
        add(Form::tr("%1 below").arg(nameOf(quantity)), {}, range, shownReading(quantity, lowest, display),
            [=](MissionOptions& changed, double value) {
                changed.limits[quantity].first = storedReading(quantity, value, display);
            });
        add(Form::tr("%1 above").arg(nameOf(quantity)), {}, range, shownReading(quantity, highest, display),
            [=](MissionOptions& changed, double value) {
                changed.limits[quantity].second = storedReading(quantity, value, display);
            });
    }
    form.endFolded();
}

} // namespace thermarover::gui
