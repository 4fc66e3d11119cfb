#include "gui/analyse/airflow/airflow_form.hpp"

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

AirflowForm::AirflowForm(Session& session, AirView& view, AirflowRun& run) : session_(session), view_(view), run_(run) {
    // Queued, because the rows may be made anew while one of them is in use.
    connect(&session.document(), &Document::changed, this, &AirflowForm::follow, Qt::QueuedConnection);
    connect(&view, &AirView::placed, this,
            [this] { chosenVent_ = static_cast<int>(session_.project().airflow.setup.vents.size()) - 1; });
    follow();
}

void AirflowForm::follow() {
    const Project& project = session_.project();
    rooms_ = {tr("Not chosen")};
    roomIds_ = {{}};
    for (const Scan& scan : project.scans) {
        // A round's survey is of a whole floor, and gives each of its rooms their temperatures.
        if (!scan.survey.empty() && !scan.floor.empty() && scan.id != project.airflow.setup.scan) {
            continue;
        }
        rooms_.append(tr("Scan: %1").arg(toQt(scan.name)));
        roomIds_.emplace_back(scan.id, "");
    }
    for (const Room& room : project.network.rooms) {
        rooms_.append(toQt(room.name));
        roomIds_.emplace_back("", room.id);
    }
    if (const std::tuple wanted(project.airflow, rooms_, project.thermalDisplay.fahrenheit);
        std::exchange(shown_, wanted) == wanted) {
        return;
    }
    refill([&] {
        addRoom();
        if (project.airflow.setup.scan.empty() && project.airflow.setup.room.empty()) {
            return;
        }
        addVents();
        const std::string missing = openFoamMissing();
        addPrimaryButton(tr("Compute the airflow"), tr("With OpenFOAM, from the last solution if there is one"),
                         [this] {
                             takeTypedText();
                             run_.start();
                         })
            ->setEnabled(missing.empty());
        if (!missing.empty()) {
            addNote(toQt(missing));
        }
        addLook();
        addSettings();
        addSolver();
    });
}

void AirflowForm::refillLater() {
    shown_.reset();
    QMetaObject::invokeMethod(this, &AirflowForm::follow, Qt::QueuedConnection);
}

void AirflowForm::changeStudy(const std::function<void(AirflowStudy&)>& change) {
    if (session_.edit(
            tr("Change the airflow's setup"), [&](Project& project) { change(project.airflow); }, true)) {
        std::get<0>(*shown_) = session_.project().airflow;
    } else {
        refillLater();
    }
}

void AirflowForm::addRoom() {
    const AirflowSetup& setup = session_.project().airflow.setup;
    const auto chosen = std::ranges::find(roomIds_, std::pair(setup.scan, setup.scan.empty() ? setup.room : ""));
    addChoice(tr("Room"), tr("A scan is closed by its planar patches"), rooms_, [this](int index) {
        view_.clearProbes();
        session_.editInBackground(tr("Choose the airflow's room"), [ids = roomIds_[index],
                                                                    index](Project& project, const Progress& progress) {
            index == 0 ? void(project.airflow = {}) : chooseAirflowRoom(project, ids.first, ids.second, progress);
            return Warnings();
        });
    })->setCurrentIndex(chosen != roomIds_.end() ? static_cast<int>(chosen - roomIds_.begin()) : 0);
    if (rooms_.size() == 1) {
        addNote(tr("Open a scan, or a floor plan and build its network."));
    }
}

void AirflowForm::addVents() {
    const std::vector<Vent>& vents = session_.project().airflow.setup.vents;
    const ThermalDisplay display = session_.project().thermalDisplay;
    addButton(tr("Add a supply"), tr("Then click a surface"), [this] { view_.place(VentKind::Supply); });
    addButtonBeside(tr("Add a return"), tr("Then click a surface"), [this] { view_.place(VentKind::Return); });
    if (vents.empty()) {
        return;
    }
    QStringList names;
    for (const Vent& vent : vents) {
        names.append((vent.kind == VentKind::Supply ? tr("%1 Supply") : tr("%1 Return")).arg(names.size() + 1));
    }
    const int index = chosenVent_ = std::clamp(chosenVent_, 0, static_cast<int>(vents.size()) - 1);
    addButtonBeside(tr("Remove"), tr("The vent that is chosen below"), [this, index] {
        session_.edit(tr("Remove a vent"), [&](Project& project) {
            project.airflow.setup.vents.erase(project.airflow.setup.vents.begin() + index);
        });
    });
    addChoice(tr("Vent"), {}, names, [this](int chosen) {
        chosenVent_ = chosen;
        refillLater();
    })->setCurrentIndex(index);
    const auto add = [&](const QString& label, const QString& tip, const NumberRange& range, double Vent::*member) {
        const bool isHeat = member == &Vent::temperature;
        showValue(addNumber(label, tip, range,
                            [=, this](double value) {
                                changeStudy([&](AirflowStudy& study) {
                                    study.setup.vents[index].*member = isHeat ? display.celsiusOf(value) : value;
                                });
                            }),
                  isHeat ? display.shown(vents[index].*member) : vents[index].*member);
    };
    add(tr("Size"), tr("The side of its square"), {0.05, 10, 0.05, 2, tr("m")}, &Vent::size);
    if (vents[index].kind == VentKind::Supply) {
        add(tr("Speed"), tr("Square to its surface"), {0, 20, 0.1, 2, tr("m/s")}, &Vent::speed);
        add(tr("Temperature"), {}, {-40, display.shown(80), 0.5, 1, display.unit()}, &Vent::temperature);
    }
}

void AirflowForm::addLook() {
    using Look = AirView::Look;
    const Project& project = session_.project();
    const Look look = view_.look();
    addChoice(tr("Around it"), {}, {tr("Floor and furniture"), tr("The scan"), tr("All surfaces")}, [this](int index) {
        view_.change([&](Look& changed) { changed.surroundings = static_cast<AirView::Surroundings>(index); });
    })->setCurrentIndex(static_cast<int>(look.surroundings));
    if (!project.airflow.solution) {
        return;
    }
    QStringList titles;
    for (int quantity = 0; quantity < 5; ++quantity) {
        titles.append(titleOf(static_cast<AirQuantity>(quantity), project.thermalDisplay));
    }
    addChoice(tr("Show"), {}, titles, [this](int index) {
        view_.change([&](Look& changed) {
            std::tie(changed.quantity, changed.isoLevel) = std::pair(static_cast<AirQuantity>(index), std::nullopt);
        });
        refillLater();
    })->setCurrentIndex(static_cast<int>(look.quantity));
    addChoice(tr("Slice"), tr("Click it to probe the air"),
              {tr("None"), tr("Upright, across x"), tr("Upright, across y"), tr("Level")},
              [this](int index) {
                  view_.change([&](Look& changed) { changed.sliceAxis = index - 1; });
                  refillLater();
              })
        ->setCurrentIndex(look.sliceAxis + 1);
    auto* place = new QSlider(Qt::Horizontal);
    place->setRange(0, 100);
    place->setValue(qRound(100 * look.sliceShare));
    addRow(tr("Slice at"), {}, place);
    connect(place, &QSlider::valueChanged, this,
            [this](int value) { view_.change([&](Look& changed) { changed.sliceShare = value / 100.0; }); });
    QLabel* metres = addNote();
    const auto tell = [metres, axis = look.sliceAxis, size = project.airflow.solution->grid.size()](int value) {
        metres->setText(axis < 0 ? QString()
                                 : (axis == 2 ? tr("%1 above the floor") : tr("%1 from the wall"))
                                       .arg(formatMetres(size[axis] * value / 100, 2)));
    };
    connect(place, &QSlider::valueChanged, metres, tell);
    tell(place->value());
    addSwitch(tr("Streamlines"), {}, [this](bool on) {
        view_.change([&](Look& changed) { changed.streamlines = on; });
    })->setChecked(look.streamlines);
    addSwitchBeside(tr("Iso-surface"), tr("Where the quantity has one value"), [this](bool on) {
        const AirflowStudy& study = session_.project().airflow;
        const AirQuantity quantity = view_.look().quantity;
        const double high = rangeOf(valuesOf(*study.solution, quantity, study.occupant), 0.03).high;
        const double level =
            quantity == AirQuantity::Temperature ? session_.project().thermalDisplay.shown(high) : high;
        view_.change([&](Look& changed) {
            changed.isoLevel = on ? std::optional(std::round(100 * level) / 100) : std::nullopt;
        });
        refillLater();
    })->setChecked(look.isoLevel.has_value());
    if (look.isoLevel) {
        showValue(addNumber(tr("Level"), {}, {-100, 200, 0.02, 2},
                            [this](double value) { view_.change([&](Look& changed) { changed.isoLevel = value; }); }),
                  *look.isoLevel);
    }
    addButton(tr("Clear the probes"), {}, [this] { view_.clearProbes(); });
    addButtonBeside(tr("Save the cells…"), tr("With all quantities, as a point cloud"), [this] {
        session_.saveInBackground(askWhereToSave(this, tr("Save the airflow"), "airflow.ply",
                                                 fileFilter(tr("Point cloud"), {"*.ply", "*.pcd"})),
                                  [](const Project& saved, const std::filesystem::path& file, const Progress&) {
                                      writeAirView(saved.airflow.solution->grid, airCellsOf(saved.airflow), file);
                                  });
    });
}

void AirflowForm::addSettings() {
    AirflowStudy study = session_.project().airflow;
    const ThermalDisplay display = session_.project().thermalDisplay;
    const auto add = [&](const QString& label, const QString& tip, const NumberRange& range,
                         double& (*in)(AirflowStudy&)) {
        showValue(
            addNumber(label, tip, range,
                      [this, in](double value) { changeStudy([&](AirflowStudy& changed) { in(changed) = value; }); }),
            in(study));
    };
    beginFolded(tr("Room and people"));
    add(tr("Cell size"), tr("Half the size takes over ten times as long"), {0.02, 1, 0.05, 2, tr("m")},
        [](AirflowStudy& each) -> double& { return each.setup.cellSize; });
    if (study.setup.scan.empty()) {
        add(tr("Height"), {}, {1.5, 30, 0.1, 2, tr("m")},
            [](AirflowStudy& each) -> double& { return each.setup.height; });
    }
    showValue(addNumber(tr("Surfaces"), tr("Those that no thermal model has"),
                        {-40, display.shown(80), 0.5, 1, display.unit()},
                        [this, display](double value) {
                            changeStudy([&](AirflowStudy& changed) {
                                changed.setup.wallTemperature = display.celsiusOf(value);
                            });
                        }),
              display.shown(study.setup.wallTemperature));
    add(tr("Activity"), tr("1.2 for office work"), {0.8, 4, 0.1, 1, tr("met")},
        [](AirflowStudy& each) -> double& { return each.occupant.activity; });
    add(tr("Clothing"), tr("0.5 in summer, 1 in winter"), {0, 2, 0.1, 1, tr("clo")},
        [](AirflowStudy& each) -> double& { return each.occupant.clothing; });
    add(tr("Humidity"), {}, {0, 100, 5, 0, "%"}, [](AirflowStudy& each) -> double& { return each.occupant.humidity; });
    endFolded();

    beginFolded(tr("Live sensors"));
    addNote(tr("A supply can take its temperature and speed from a robot or a sensor that is connected in Monitor."));
    for (int index = 0; index < std::ssize(study.setup.vents); ++index) {
        if (study.setup.vents[index].kind == VentKind::Supply) {
            addText(tr("Sensor of %1").arg(index + 1), tr("Its name in Monitor"), [this, index](const QString& name) {
                changeStudy(
                    [&](AirflowStudy& changed) { changed.setup.vents[index].sensor = name.trimmed().toStdString(); });
            })->setText(toQt(study.setup.vents[index].sensor));
        }
    }
    addSwitch(tr("Compute again when they change"), {}, [this](bool on) {
        run_.following = on;
    })->setChecked(run_.following);
    endFolded();
}

void AirflowForm::addSolver() {
    SolverOptions& options = run_.options;
    beginFolded(tr("Solver"));
    QDoubleSpinBox* ranks =
        addNumber(tr("Processes"), tr("Under MPI"), {0, 100'000}, [&](double value) { options.ranks = qRound(value); });
    ranks->setSpecialValueText(tr("By the size"));
    showValue(ranks, options.ranks);
    showValue(addNumber(tr("Iterations"), tr("At most"), {1, 1e6, 500},
                        [&](double value) { options.mostIterations = qRound(value); }),
              options.mostIterations);
    addText(tr("Host file"), tr("The path of MPI's list of computers"), [&](const QString& path) {
        options.hostFile = toPath(path.trimmed());
    })->setText(toQt(options.hostFile));
    addText(tr("Case folder"), tr("The path of a folder to keep the case in. Other computers must share it"),
            [&](const QString& path) { options.folder = toPath(path.trimmed()); })
        ->setText(toQt(options.folder));
    addButton(tr("Write the case…"), tr("To run it on a cluster"), [this] {
        session_.saveInBackground(
            askForFolderToSave(this, tr("Write OpenFOAM's case as a folder"), "case"),
            [chosen = run_.options](const Project& project, const std::filesystem::path& folder, const Progress&) {
                writeFoamCase(airCaseOf(project), folder, chosen);
            });
    });
    addButtonBeside(tr("Read a result…"), tr("Of such a run, with the setup as it was"), [this] {
        for (const QString& mark :
             askForFiles(this, tr("Read a case's result"), {fileFilter(tr("OpenFOAM case"), {"*.foam"})})) {
            session_.editInBackground(tr("Read the airflow"),
                                      [folder = toPath(mark).parent_path()](Project& project, const Progress&) {
                                          Warnings warnings;
                                          keepAirflow(project, readFoamResult(airCaseOf(project), folder), warnings);
                                          return warnings;
                                      });
        }
    });
    endFolded();
}

} // namespace thermarover::gui
