#include "gui/monitor/link_dialog.hpp"
#include "gui/monitor/mission_panel.hpp"
#include "gui/monitor/record_rows.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/clock.hpp"
#include "thermarover/link/provider.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/mapping.hpp"
#include "thermarover/robot_jobs/retention.hpp"

#include <QComboBox>
#include <QLineEdit>

namespace thermarover::gui {
namespace {

/// If a bag has several point cloud topics, the user chooses one. Returns nothing if that is cancelled.
std::optional<Address> replayAddress(QWidget* parent, const std::filesystem::path& file) {
    Address address{.scheme = "replay", .path = file.string()};
    std::vector<std::string> topics;
    if (isCapture(file) && !file.extension().string().starts_with(".pcap")) {
        topics = openCapture(file)->facts().cloudTopics;
    }
    if (topics.size() < 2) {
        return address;
    }
    auto* form = new Form;
    form->addChoice(Session::tr("Point cloud topic"), Session::tr("Choose the topic to show and to map"),
                    joined(topics, "\n").split('\n'), [&](int index) { address.setOption("cloud", topics[index]); });
    std::optional<Address> chosen;
    runFormDialog(parent, Session::tr("Replay"), form, Session::tr("Replay"), [&] { chosen = address; });
    return chosen;
}

} // namespace

QStringList replayPatterns() {
    QStringList patterns{"*.sqlite"};
    for (const std::string& ending : captureEndings()) {
        patterns.append("*." + toQt(ending));
    }
    return patterns;
}

void MissionPanel::replay(const std::filesystem::path& record) {
    try {
        if (const auto address = replayAddress(window(), record); address && disconnectRobots(false)) {
            source_ = Source::Record;
            exploration_.clear();
            fleet_.open({{address->text()}});
        }
    } catch (const InputError&) {
        session_.report(std::current_exception());
    }
}

bool MissionPanel::disconnectRobots(bool leaving) {
    if (fleet_.isAttached()) {
        fleet_.close();
        return true;
    }
    const bool real = fleet_.takesOrders() && !fleet_.traits().simulated;
    if (real && !stopRealRobots()) {
        return false;
    }
    const bool worthKeeping = isRecordWorthKeeping(real);
    results_->setLeaving(leaving);
    const std::filesystem::path record = fleet_.close();
    results_->setLeaving(false);
    if (!worthKeeping) {
        std::error_code ignored;
        std::filesystem::remove(record, ignored);
    } else if (!record.empty() && (real || !leaving)) {
        keepRecord(record, real, leaving);
    }
    return true;
}

/// A record is worth keeping once a real robot has been heard, or a simulated round has started.
bool MissionPanel::isRecordWorthKeeping(bool real) const {
    if (!real) {
        return fleet_.state().mission.phase != MissionPhase::Ready;
    }
    return std::ranges::any_of(fleet_.state().robots, [](const RobotState& robot) { return robot.heard.has_value(); });
}

void MissionPanel::keepRecord(const std::filesystem::path& record, bool real, bool leaving) {
    const auto keep = [record, real](Project& project, const Progress& = {}) {
        Warnings warnings;
        project.records.push_back(record);
        // Simulated readings are kept out of real ones.
        if (real || std::ranges::all_of(project.ambient, &Series::simulated)) {
            addRecordReadings(project, record, warnings);
        }
        return warnings;
    };
    if (leaving) {
        session_.edit(tr("Keep the mission"), keep);
        return;
    }
    const auto keepAndThin = [keep](Project& project, const Progress& progress) {
        Warnings warnings = keep(project);
        thinOldRecords(project, unixTime(), warnings, progress);
        return warnings;
    };
    session_.editInBackground(tr("Keep the mission"), keepAndThin, [this] {
        Q_EMIT session_.status(tr("The mission is kept. To replay it, set Source to A recorded mission."));
    });
}

bool MissionPanel::stopRealRobots() {
    if ((isUnderWay(fleet_.state().mission.phase) || fleet_.state().isAnyOnItsWay()) &&
        !confirm(this, tr("Robots are on a round. They will be told to stop where they are."),
                 tr("Cancel the round"))) {
        return false;
    }
    const std::vector<std::string> moving = fleet_.cancelAndWait();
    return moving.empty() ||
           confirm(this,
                   tr("%1 has not confirmed the stop, and may still be moving. Once it is disconnected, the stop "
                      "is no longer repeated.")
                       .arg(joined(moving)),
                   tr("Disconnect anyway"));
}

void MissionPanel::addSource() {
    addHeading(tr("Robots"));
    QComboBox* source = addChoice(tr("Source"), tr("Simulated robots drive in this project's building"),
                                  {tr("Simulated robots"), tr("Real robots"), tr("A recorded mission"),
                                   tr("An exploring robot"), tr("The service")},
                                  [this](int index) {
                                      exploration_.clear();
                                      source_ = static_cast<Source>(index);
                                      QMetaObject::invokeMethod(this, &MissionPanel::follow, Qt::QueuedConnection);
                                  });
    source->setCurrentIndex(static_cast<int>(source_));
    source->setEnabled(!fleet_.isOpen() && !exploration_.isRunning());
    if (source_ == Source::Service) {
        service_->addRows(*this);
    }
    if (fleet_.isAttached()) {
        addButton(tr("Stop watching"), tr("The service and its robots go on"), [this] { disconnectRobots(false); });
    } else if (fleet_.isOpen()) {
        addButton(fleet_.takesOrders() ? tr("Disconnect") : tr("Close the record"),
                  tr("The record is kept with the project, and its readings go to Analyse"),
                  [this] { disconnectRobots(false); });
    } else if (source_ == Source::Robots) {
        addLinks();
    } else if (source_ == Source::Record) {
        addRecords();
    }
}

void MissionPanel::addLinks() {
    const Project& project = session_.project();
    QStringList names;
    for (const std::string& link : project.links) {
        names.append(QString("%1: %2").arg(names.size() + 1).arg(toQt(link).section('?', 0, 0)));
    }
    chosenLink_ = std::clamp(chosenLink_, 0, std::max(0, static_cast<int>(names.size()) - 1));
    const QString addTip = tr("Set up the link to a robot");
    const auto addLink = [this] { editLink(session_, window(), session_.project().links.size()); };
    if (names.empty()) {
        addButton(tr("Add a robot…"), addTip, addLink);
        return;
    }
    addChoice(tr("Link"), tr("Each robot has one link. Connect opens all of them"), names, chosenLink_,
              [this](int index) { chosenLink_ = index; });
    addButton(tr("Add…"), addTip, addLink);
    addButtonBeside(tr("Change…"), {}, [this] { editLink(session_, window(), chosenLink_); });
    addButtonBeside(tr("Remove"), {}, [this] {
        session_.edit(tr("Remove a link"),
                      [&](Project& changed) { changed.links.erase(changed.links.begin() + chosenLink_); });
    });
    QLineEdit* facilities =
        addText(tr("Lifts and doors"),
                tr("The address of the building's lift and door controllers, by MQTT or by a bridge to Open-RMF"),
                [this](const QString& text) {
                    session_.edit(tr("Change the address of lifts and doors"), [&](Project& changed) {
                        changed.facilities = text.isEmpty() ? "" : Address::parse(text.toStdString()).text();
                    });
                });
    facilities->setText(toQt(project.facilities));
    facilities->setPlaceholderText("mqtt://broker/building");
    addPrimaryButton(tr("Connect"), tr("Watch and record the robots. Nothing moves yet"), [this] { connectRobots(); });
}

void MissionPanel::addRecords() {
    addRecordRows(
        *this, session_, [this](const std::filesystem::path& record) { replay(record); },
        [this](const std::filesystem::path& record) { results_->surveyRecord(record); });
    addButton(tr("Replay a file…"), tr("Replay a mission's record, a ROS bag or a lidar's packet capture"), [this] {
        if (const QStringList files = askForFiles(
                window(), tr("Replay"), {fileFilter(tr("Records, bags and lidar captures"), replayPatterns())});
            !files.empty()) {
            replay(toPath(files.front()));
        }
    });
    addButtonBeside(tr("Survey a file…"), tr("Make a thermal survey of a ROS bag or of a mission's record"),
                    [this] { results_->surveyBag(window()); });
}

bool MissionPanel::connectRobots() {
    try {
        MissionSetup setup;
        if (source_ == Source::Robots) {
            const auto passwords = askForPasswords(session_.project(), window());
            if (!passwords) {
                return false;
            }
            setup = {session_.project().links, {}, *passwords};
        }
        const bool simulated = source_ == Source::Simulation;
        setup.record = newRecordIn(results_->folderFor(simulated) / recordFolderName, simulated);
        if (fleet_.open(setup) && source_ == Source::Robots) {
            Q_EMIT session_.status(tr("Recording into %1").arg(toQt(setup.record)));
        }
    } catch (const InputError&) {
        session_.report(std::current_exception());
    }
    return fleet_.isOpen();
}

} // namespace thermarover::gui
