#include "gui/analyse/airflow/airflow_form.hpp"

#include "gui/analyse/airflow/layout_rows.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/cloud/statistics.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>

namespace thermarover::gui {
namespace {

NumberRange temperatureRangeIn(const ThermalDisplay& display) {
    // Minus 40 degrees is the same in Celsius and Fahrenheit.
    return {-40, display.shown(80), 0.5, 1, display.unit()};
}

QString describeSlice(int axis, const Point3& roomSize, int percent) {
    if (axis < 0) {
        return {};
    }
    const QString distance = formatMetres(roomSize[axis] * percent / 100, 2);
    if (axis == 2) {
        return AirflowForm::tr("%1 above the floor").arg(distance);
    }
    return AirflowForm::tr("%1 from the wall").arg(distance);
}

/// A value, in the unit shown, whose iso-surface encloses the few cells with the highest values.
double firstIsoLevelOf(const Project& project, AirQuantity quantity) {
    constexpr double enclosedShare = 0.03;
    const AirflowStudy& study = project.airflow;
    double level = rangeOf(valuesOf(*study.solution, quantity, study.occupant), enclosedShare).high;
    if (quantity == AirQuantity::Temperature) {
        level = project.thermalDisplay.shown(level);
    }
    return std::round(100 * level) / 100;
}

} // namespace

AirflowForm::AirflowForm(Session& session, AirView& view, AirflowRun& run) : session_(session), view_(view), run_(run) {
    // Queued, because the rows may be made anew while one of them is in use.
    connect(&session.document(), &Document::changed, this, &AirflowForm::follow, Qt::QueuedConnection);
    connect(&view, &AirView::ventPlaced, this,
            [this] { chosenVent_ = static_cast<int>(session_.project().airflow.setup.vents.size()) - 1; });
    follow();
}

std::vector<AirflowForm::RoomChoice> AirflowForm::roomChoicesOf(const Project& project) {
    std::vector<RoomChoice> choices{{.title = tr("Not chosen")}};
    for (const Scan& scan : project.scans) {
        // A round's survey is no room itself. It gives each room of its floor their temperatures.
        const bool coversFloor = !scan.survey.empty() && !scan.floor.empty();
        if (!coversFloor || scan.id == project.airflow.setup.scan) {
            choices.push_back({.title = tr("Scan: %1").arg(toQt(scan.name)), .scan = scan.id});
        }
    }
    for (const Room& room : project.network.rooms) {
        choices.push_back({.title = toQt(room.name), .room = room.id});
    }
    return choices;
}

void AirflowForm::follow() {
    const Project& project = session_.project();
    const Shown wanted{project.airflow, roomChoicesOf(project), project.thermalDisplay.fahrenheit};
    if (wanted != shown_) {
        shown_ = wanted;
        refill([this] { addRows(); });
    }
}

void AirflowForm::refillLater() {
    shown_.reset();
    QMetaObject::invokeMethod(this, &AirflowForm::follow, Qt::QueuedConnection);
}

/// The field that was changed already shows the new value, so the rows stay unless the edit is refused.
void AirflowForm::changeStudy(const std::function<void(AirflowStudy&)>& change) {
    const auto edit = [&](Project& project) { change(project.airflow); };
    if (!session_.edit(tr("Change the airflow's setup"), edit, true)) {
        refillLater();
    } else if (shown_) {
        shown_->study = session_.project().airflow;
    }
}

void AirflowForm::addRows() {
    addRoomRows();
    const AirflowSetup& setup = session_.project().airflow.setup;
    if (setup.scan.empty() && setup.room.empty()) {
        return;
    }
    addVentRows();
    QPushButton* compute = addPrimaryButton(
        tr("Compute the airflow"),
        tr("Run OpenFOAM, starting from the last solution if there is one. You can go on editing meanwhile."), [this] {
            takeTypedText();
            run_.start();
        });
    if (const std::string missing = openFoamMissing(); !missing.empty()) {
        compute->setEnabled(false);
        addNote(toQt(missing));
    }
    if (session_.project().airflow.solution) {
        addLayoutRows(*this, session_);
    }
    addViewRows();
    addRoomAndPeopleRows();
    addSensorRows();
    addSolverRows();
}

void AirflowForm::addRoomRows() {
    const AirflowSetup& setup = session_.project().airflow.setup;
    const std::vector<RoomChoice> choices = shown_->rooms;
    QStringList titles;
    int current = 0;
    for (const RoomChoice& choice : choices) {
        // A scan may be cut to a room of the plan, and is then still listed as the scan.
        if (choice.scan == setup.scan && (!setup.scan.empty() || choice.room == setup.room)) {
            current = static_cast<int>(titles.size());
        }
        titles.append(choice.title);
    }
    addChoice(tr("Room"), tr("A room of the plan, or a scan, whose planar patches then give the room's shape"), titles,
              current, [this, choices](int index) { chooseRoom(choices[index]); });
    if (choices.size() == 1) {
        addNote(tr("Open a scan, or open a floor plan and build its network."));
    }
}

void AirflowForm::chooseRoom(const RoomChoice& choice) {
    view_.clearProbes();
    session_.editInBackground(tr("Choose the airflow's room"), [choice](Project& project, const Progress& progress) {
        if (choice.scan.empty() && choice.room.empty()) {
            project.airflow = {};
        } else {
            chooseAirflowRoom(project, choice.scan, choice.room, progress);
        }
        return Warnings();
    });
}

void AirflowForm::addVentRows() {
    const std::vector<Vent>& vents = session_.project().airflow.setup.vents;
    addButton(tr("Add a supply"), tr("Then click the surface where air enters the room"),
              [this] { view_.beginPlacingVent(VentKind::Supply); });
    addButtonBeside(tr("Add a return"), tr("Then click the surface where air leaves the room"),
                    [this] { view_.beginPlacingVent(VentKind::Return); });
    if (vents.empty()) {
        return;
    }
    chosenVent_ = std::clamp(chosenVent_, 0, static_cast<int>(vents.size()) - 1);
    addButtonBeside(tr("Remove"), tr("Remove the vent that is chosen below"), [this, index = chosenVent_] {
        session_.edit(tr("Remove a vent"), [&](Project& project) {
            project.airflow.setup.vents.erase(project.airflow.setup.vents.begin() + index);
        });
    });
    QStringList names;
    for (std::size_t index = 0; index < vents.size(); ++index) {
        names.append(nameOfVent(vents[index], index));
    }
    addChoice(tr("Vent"), tr("The vent whose values are shown below"), names, chosenVent_, [this](int chosen) {
        chosenVent_ = chosen;
        refillLater();
    });
    addChosenVentRows();
}

void AirflowForm::addChosenVentRows() {
    const int index = chosenVent_;
    const Vent& vent = session_.project().airflow.setup.vents[index];
    const ThermalDisplay display = session_.project().thermalDisplay;
    addNumber(tr("Size"), tr("The side of the square opening"), {0.05, 10, 0.05, 2, tr("m")}, vent.size,
              [=, this](double metres) {
                  changeStudy([&](AirflowStudy& study) { study.setup.vents[index].size = metres; });
              });
    if (vent.kind != VentKind::Supply) {
        return;
    }
    addNumber(tr("Speed"), tr("The speed of the supply air, at right angles to the surface"),
              {0, 20, 0.1, 2, tr("m/s")}, vent.speed, [=, this](double speed) {
                  changeStudy([&](AirflowStudy& study) { study.setup.vents[index].speed = speed; });
              });
    addNumber(tr("Temperature"), tr("The temperature of the supply air"), temperatureRangeIn(display),
              display.shown(vent.temperature), [=, this](double shown) {
                  changeStudy(
                      [&](AirflowStudy& study) { study.setup.vents[index].temperature = display.celsiusOf(shown); });
              });
}

void AirflowForm::addViewRows() {
    const Project& project = session_.project();
    addChoice(tr("Surroundings"), tr("What is drawn of the room"),
              {tr("Floor and furniture"), tr("The scan"), tr("All surfaces")},
              static_cast<int>(view_.look().surroundings), [this](int index) {
                  view_.change(
                      [&](AirView::Look& look) { look.surroundings = static_cast<AirView::Surroundings>(index); });
              });
    if (!project.airflow.solution) {
        return;
    }
    QStringList titles;
    for (const AirQuantity quantity : airQuantities) {
        titles.append(titleOf(quantity, project.thermalDisplay));
    }
    addChoice(tr("Show"), tr("The quantity that the colours stand for"), titles,
              static_cast<int>(view_.look().quantity), [this](int index) {
                  view_.change([&](AirView::Look& look) {
                      look.quantity = airQuantities.at(index);
                      look.isoLevel.reset();
                  });
                  refillLater();
              });
    addSliceRows();
    QCheckBox* streamlines = addSwitch(tr("Streamlines"), tr("Show the paths that the air takes"), [this](bool on) {
        view_.change([&](AirView::Look& look) { look.streamlines = on; });
    });
    streamlines->setChecked(view_.look().streamlines);
    addIsoSurfaceRows();
    addButton(tr("Clear the probes"), {}, [this] { view_.clearProbes(); });
    addButtonBeside(tr("Save the cells…"), tr("Save the cells with all their quantities as a point cloud"),
                    [this] { saveCells(); });
}

void AirflowForm::addSliceRows() {
    const int axis = view_.look().sliceAxis;
    addChoice(tr("Slice"), tr("Click the slice to probe the air there"),
              {tr("None"), tr("Vertical, across x"), tr("Vertical, across y"), tr("Horizontal")}, axis + 1,
              [this](int index) {
                  view_.change([&](AirView::Look& look) { look.sliceAxis = index - 1; });
                  refillLater();
              });
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(0, 100);
    slider->setValue(qRound(100 * view_.look().sliceShare));
    addRow(tr("Slice position"), {}, slider);
    connect(slider, &QSlider::valueChanged, this,
            [this](int percent) { view_.change([&](AirView::Look& look) { look.sliceShare = percent / 100.0; }); });

    QLabel* position = addNote();
    const auto showPosition = [position, axis, size = session_.project().airflow.solution->grid.size()](int percent) {
        position->setText(describeSlice(axis, size, percent));
    };
    connect(slider, &QSlider::valueChanged, position, showPosition);
    showPosition(slider->value());
}

void AirflowForm::addIsoSurfaceRows() {
    const std::optional<double> level = view_.look().isoLevel;
    QCheckBox* shown =
        addSwitchBeside(tr("Iso-surface"), tr("Show the surface on which the quantity has one value"), [this](bool on) {
            view_.change([&](AirView::Look& look) {
                look.isoLevel.reset();
                if (on) {
                    look.isoLevel = firstIsoLevelOf(session_.project(), look.quantity);
                }
            });
            refillLater();
        });
    shown->setChecked(level.has_value());
    if (level) {
        addNumber(tr("Iso-value"), tr("The value of the quantity on the iso-surface"), {-100, 200, 0.02, 2}, *level,
                  [this](double value) { view_.change([&](AirView::Look& look) { look.isoLevel = value; }); });
    }
}

void AirflowForm::addRoomAndPeopleRows() {
    const AirflowSetup& setup = session_.project().airflow.setup;
    const Occupant& occupant = session_.project().airflow.occupant;
    const ThermalDisplay display = session_.project().thermalDisplay;
    const auto setterOfSetup = [this](double AirflowSetup::*member) {
        return [this, member](double value) { changeStudy([&](AirflowStudy& study) { study.setup.*member = value; }); };
    };
    const auto setterOfOccupant = [this](double Occupant::*member) {
        return
            [this, member](double value) { changeStudy([&](AirflowStudy& study) { study.occupant.*member = value; }); };
    };
    beginFolded(tr("Room and people"));
    addNumber(tr("Cell size"), tr("Cells of half the size take over ten times as long"), {0.02, 1, 0.05, 2, tr("m")},
              setup.cellSize, setterOfSetup(&AirflowSetup::cellSize));
    if (setup.scan.empty()) {
        addNumber(tr("Room height"), {}, {1.5, 30, 0.1, 2, tr("m")}, setup.height,
                  setterOfSetup(&AirflowSetup::height));
    }
    addNumber(tr("Wall temperature"), tr("The temperature of all surfaces that no thermal model covers"),
              temperatureRangeIn(display), display.shown(setup.wallTemperature), [this, display](double shown) {
                  changeStudy([&](AirflowStudy& study) { study.setup.wallTemperature = display.celsiusOf(shown); });
              });
    addNumber(tr("Activity"), tr("The metabolic rate, which is 1.2 met for office work"), {0.8, 4, 0.1, 1, tr("met")},
              occupant.activity, setterOfOccupant(&Occupant::activity));
    addNumber(tr("Clothing"), tr("The insulation of the clothing: 0.5 clo in summer, 1 clo in winter"),
              {0, 2, 0.1, 1, tr("clo")}, occupant.clothing, setterOfOccupant(&Occupant::clothing));
    addNumber(tr("Humidity"), tr("The relative humidity of the air"), {0, 100, 5, 0, "%"}, occupant.humidity,
              setterOfOccupant(&Occupant::humidity));
    endFolded();
}

void AirflowForm::addSensorRows() {
    const std::vector<Vent>& vents = session_.project().airflow.setup.vents;
    beginFolded(tr("Live sensors"));
    addNote(tr("A supply can take its temperature and speed from a robot or a sensor that is connected in Monitor."));
    for (std::size_t index = 0; index < vents.size(); ++index) {
        if (vents[index].kind != VentKind::Supply) {
            continue;
        }
        QLineEdit* sensor =
            addText(tr("Sensor of supply %1").arg(index + 1), tr("The name that the sensor has in Monitor"),
                    [this, index](const QString& name) {
                        changeStudy([&](AirflowStudy& study) { study.setup.vents[index].sensor = name.toStdString(); });
                    });
        sensor->setText(toQt(vents[index].sensor));
    }
    QCheckBox* following =
        addSwitch(tr("Compute again when they change"), {}, [this](bool on) { run_.following = on; });
    following->setChecked(run_.following);
    endFolded();
}

void AirflowForm::addSolverRows() {
    const SolverOptions& options = run_.options;
    beginFolded(tr("Solver"));
    QDoubleSpinBox* ranks =
        addNumber(tr("Processes"), tr("The number of MPI processes. Automatic chooses it by the size of the case."),
                  {0, 100'000}, options.ranks, [this](double count) { run_.options.ranks = qRound(count); });
    ranks->setSpecialValueText(tr("Automatic"));
    addNumber(tr("Iteration limit"), tr("The solver stops after this many iterations, converged or not"), {1, 1e6, 500},
              options.mostIterations, [this](double count) { run_.options.mostIterations = qRound(count); });
    QLineEdit* hostFile = addText(tr("Host file"), tr("The path of MPI's list of computers"),
                                  [this](const QString& path) { run_.options.hostFile = toPath(path); });
    hostFile->setText(toQt(options.hostFile));
    QLineEdit* folder =
        addText(tr("Case folder"), tr("The path of a folder to keep the case in. Other computers must share it."),
                [this](const QString& path) { run_.options.folder = toPath(path); });
    folder->setText(toQt(options.folder));
    addChoice(tr("Write for"), tr("Whose releases of OpenFOAM a case is written for"),
              {tr("The installed one"), "openfoam.com", "openfoam.org"},
              options.line ? 1 + static_cast<int>(*options.line) : 0, [this](int index) {
                  run_.options.line.reset();
                  if (index > 0) {
                      run_.options.line = static_cast<FoamLine>(index - 1);
                  }
              });
    addButton(tr("Write the case…"), tr("Write the OpenFOAM case into a folder, to run it on a cluster"), [this] {
        const QString chosen = askForFolderToSave(this, tr("Write OpenFOAM's case as a folder"), "case");
        session_.saveInBackground(
            chosen, [solver = run_.options](const Project& project, const std::filesystem::path& path,
                                            const Progress&) { writeFoamCase(airCaseOf(project), path, solver); });
    });
    addButtonBeside(tr("Read a result…"),
                    tr("Read the result of a case that was run elsewhere. The setup must be as when it was written."),
                    [this] { readResults(); });
    endFolded();
}

void AirflowForm::saveCells() {
    const QString filter = fileFilter(tr("Point cloud"), patternsOf(FormatRegistry::installed().cloudWriters()));
    const QString chosen = askWhereToSave(this, tr("Save the airflow"), "airflow.ply", filter);
    session_.saveInBackground(chosen, [](const Project& project, const std::filesystem::path& file, const Progress&) {
        writeAirView(project.airflow.solution->grid, airCellsOf(project.airflow), file);
    });
}

void AirflowForm::readResults() {
    const QStringList files =
        askForFiles(this, tr("Read a case's result"), {fileFilter(tr("OpenFOAM case"), {"*.foam"})});
    for (const QString& file : files) {
        const std::filesystem::path folder = toPath(file).parent_path();
        session_.editInBackground(tr("Read the airflow"), [folder](Project& project, const Progress&) {
            Warnings warnings;
            keepAirflow(project, readFoamResult(airCaseOf(project), folder), warnings);
            return warnings;
        });
    }
}

} // namespace thermarover::gui
