#include "gui/plan/markers/marker_page.hpp"

#include "gui/session/exporting.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/building_jobs/place_tables.hpp"
#include "thermarover/project/floor_names.hpp"
#include "thermarover/project/marker_places.hpp"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

double MarkerOptions::*heightMemberOf(Mounting mounting) {
    if (mounting == Mounting::Wall) {
        return &MarkerOptions::wallHeight;
    }
    return &MarkerOptions::ceilingHeight;
}

} // namespace

MarkerPage::MarkerPage(Session& session) : PlanPage(session, tr("Markers"), {.places = false, .landmarks = true}) {
    addSelectTool();
    addOptionControls();
    QPushButton* go = addPrimaryButton(tr("Place markers"),
                                       tr("Markers that are already placed keep their number and their position"),
                                       [this] { place(false); });
    QLabel* summary = addNote();
    QPushButton* print = addButton(tr("Save for printing…"),
                                   tr("A PDF with the installation plan, the list and every marker at its true size"),
                                   [this] { exportInteractively(this->session(), this, "marker-sheets"); });
    QPushButton* afresh = addButton(tr("Renumber all"),
                                    tr("Place and number all markers anew. Do this only if none has been put up yet."),
                                    [this] { place(true); });
    followWhileShown([=, this] {
        go->setEnabled(!project().network.nodes.empty());
        print->setEnabled(!project().markers.markers.empty());
        afresh->setEnabled(!project().network.nodes.empty() && !project().markers.markers.empty());
        summary->setText(state());
    });
}

void MarkerPage::addOptionControls() {
    QDoubleSpinBox* spacing =
        addNumber(tr("Spacing"), tr("The greatest distance between markers along a lane"),
                  {leastMarkerSpacing, mostMarkerSpacing, 0.5, 1, tr("m")},
                  [this](double metres) { editOptions([&](MarkerOptions& options) { options.spacing = metres; }); });
    QComboBox* mounting =
        addChoice(tr("Mounting"), tr("On the ceiling, markers are not hidden by people and do not wear"),
                  {tr("Ceiling"), tr("Wall")}, [this](int choice) {
                      editOptions([&](MarkerOptions& options) { options.mounting = static_cast<Mounting>(choice); });
                  });
    beginFolded(tr("More"));
    QDoubleSpinBox* height =
        addNumber(tr("Height"), tr("The height of the ceiling, or of the markers' centres on the wall"),
                  {0, 100, 0.1, 2, tr("m")}, [this](double metres) {
                      editOptions([&](MarkerOptions& options) { options.*heightMemberOf(options.mounting) = metres; });
                  });
    QDoubleSpinBox* size =
        addNumber(tr("Size"), tr("The side of a marker's square. 150 mm fits on A4."), {10, 2000, 10, 0, tr("mm")},
                  [this](double millimetres) {
                      editOptions([&](MarkerOptions& options) { options.size = millimetres / 1000; });
                  });
    QStringList families;
    for (const std::string& name : tagFamilyNames.all()) {
        families.append(QString("%1 (%2)").arg(toQt(name)).arg(tagCount(*tagFamilyNames.find(name))));
    }
    QComboBox* family = addChoice(tr("Tag family"), tr("The AprilTag family, and how many tags it has"), families,
                                  [this](int choice) { changeFamily(static_cast<TagFamily>(choice)); });
    QDoubleSpinBox* drift =
        addNumber(tr("Allowed drift"), tr("How far from the lane a robot may get: a sixth of the corridor's width"),
                  {0.01, 10, 0.05, 2, tr("m")}, [](double) {});
    drift->setValue(0.3);
    addButton(tr("Spacing from drift trials…"), tr("A table with a column of distances and one of drifts"),
              [this, drift] { takeSpacingFromTrials(drift->value()); });
    endFolded();
    follow(this, [=, this] {
        const MarkerOptions& options = project().markerOptions;
        showValue(spacing, options.spacing);
        showValue(size, 1000 * options.size);
        showValue(height, options.*heightMemberOf(options.mounting));
        mounting->setCurrentIndex(static_cast<int>(options.mounting));
        family->setCurrentIndex(static_cast<int>(options.family));
    });
}

QWidget* MarkerPage::makeDetails() {
    auto* table =
        new Table(tr("Markers"), {tr("Number"), tr("Floor"), tr("Room"), tr("Types"), tr("Where, as on the plan")});
    auto* page = new ContentOrHint(table, {.text = tr("Place markers to list them.")});
    const auto listed = std::make_shared<MarkerMap>();
    followWhileShown([=, this] {
        if (*listed == project().markers) {
            return;
        }
        *listed = project().markers;
        const QSignalBlocker quiet(table);
        const QStringList names{tr("general"), tr("turn"), tr("caution"), tr("verification"), tr("floor change")};
        const std::vector<std::string> places = describeMarkerPlaces(project());
        table->clear();
        for (const Marker& marker : listed->markers) {
            QStringList types;
            for (const MarkerType type : marker.types) {
                types.append(names[static_cast<int>(type)]);
            }
            QString roomName;
            if (const Room* room = roomAt(project().network, marker.floor, marker.anchor)) {
                roomName = toQt(room->name);
            }
            table->addRow({QString::number(marker.id), toQt(nameOfFloor(project(), marker.floor)), roomName,
                           types.join(", "), toQt(places[&marker - listed->markers.data()])});
        }
        table->fitColumns();
        page->showContent(!listed->markers.empty());
    });
    table->onRowChosen([=, this](int row) {
        const Marker& marker = listed->markers.at(row);
        document().select(Selection{.floor = marker.floor, .spot = marker.position}.within(project()));
        Q_EMIT session().revealRequested();
    });
    return page;
}

void MarkerPage::editOptions(const std::function<void(MarkerOptions&)>& change) {
    session().edit(
        tr("Change marker settings"), [&](Project& next) { change(next.markerOptions); }, true);
}

void MarkerPage::changeFamily(TagFamily family) {
    session().edit(tr("Change marker family"), [&](Project& next) {
        next.markerOptions.family = family;
        std::erase_if(next.markers.retired, [&](const Marker& marker) { return marker.id >= tagCount(family); });
        if (!next.markers.markers.empty()) {
            Warnings unused;
            next.markers = neededMarkers(next, unused);
        }
    });
}

void MarkerPage::takeSpacingFromTrials(double allowedDrift) {
    for (const QString& file : askForFiles(this, tr("Open drift trials"),
                                           {fileFilter(tr("Tables"), {"*.csv", "*.xlsx", "*.tsv", "*.txt"})})) {
        const auto read = [allowedDrift, path = toPath(file)](Project& next, Account& account, const Progress&) {
            next.markerOptions.spacing =
                blamingFile(path, [&] { return spacingFromDrift(readDriftTrials(path, account), allowedDrift); });
            return Session::ResultEdit();
        };
        importWithReview(session(), window(), {tr("Take the spacing from trials"), toPath(file), read});
    }
}

void MarkerPage::place(bool afresh) {
    session().editInBackground(tr("Place markers"), [afresh](Project& next, const Progress&) {
        Warnings warnings;
        next.markers = neededMarkers(next, warnings, afresh);
        return warnings;
    });
}

QString MarkerPage::state() const {
    const MarkerMap& map = project().markers;
    if (project().network.nodes.empty()) {
        return tr("Build the network first.");
    }
    if (map.markers.empty()) {
        return tr("Markers tell robots and phones where they are.");
    }
    try {
        Warnings unused;
        if (neededMarkers(project(), unused).markers != map.markers) {
            return tr("The network or the spacing has changed. Place the markers again; their numbers are kept.");
        }
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    if (map.retired.empty()) {
        return tr("%1 markers are placed.").arg(map.markers.size());
    }
    return tr("%1 markers are placed; %2 earlier ones are no longer needed.")
        .arg(map.markers.size())
        .arg(map.retired.size());
}

} // namespace thermarover::gui
