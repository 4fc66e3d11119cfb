#include "gui/analyse/retrofit/retrofit_page.hpp"

#include "gui/analyse/retrofit/layer_dialog.hpp"
#include "gui/analyse/retrofit/option_views.hpp"
#include "gui/analyse/retrofit/wall_dialog.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/csv_tables/climate_tables.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

using NumberGroup = RetrofitNumber::Group;

QString describeFit(const SetPointFit& fit, const ThermalDisplay& display) {
    constexpr std::size_t mostBins = 10;
    QStringList shares;
    for (std::size_t bin = 0; bin < std::min(fit.measured.size(), mostBins); ++bin) {
        shares.append(Session::tr("%1 °C %2% and %3%")
                          .arg(fit.lowest + static_cast<int>(bin))
                          .arg(formatNumber(100 * fit.measured[bin], 0), formatNumber(100 * fit.simulated[bin], 0)));
    }
    QString sentence = Session::tr("A cooling set point of %1 %2 fits the readings best, within %3 K.");
    if (fit.ofHeating) {
        sentence = Session::tr("A heating set point of %1 %2 fits the readings best, within %3 K.");
    }
    return sentence.arg(formatNumber(display.shown(fit.setPoint), 1), display.unit(), formatNumber(fit.misfit, 2)) +
           Session::tr(" Share of hours, measured and simulated: %1.").arg(shares.join("; "));
}

class RetrofitForm : public Form {
public:
    RetrofitForm(Session& session, OptionViews& views) : session_(session), views_(views) {
        // Queued, because the rows may be made anew while one of them is in use.
        connect(
            &session.document(), &Document::changed, this, [this](Document::Changes changes) { follow(changes); },
            Qt::QueuedConnection);
        follow(Document::Everything);
    }

private:
    void follow(Document::Changes changes) {
        const RetrofitStudy& study = session_.project().retrofit;
        const bool rebuilt =
            changes.testAnyFlags({Document::Network, Document::Floors, Document::Scans, Document::Jobs});
        if (rebuilt || study != ranked_) {
            views_.showResult({});
        }
        if (rebuilt || study != shown_) {
            shown_ = study;
            refill([this] {
                addZone();
                addEnvelope();
                addStudy();
                addFoldedSettings();
                addRenewals();
                addEnergyPlus();
            });
        }
        showFigures();
    }

    void change(const std::function<void(RetrofitSettings&)>& how) {
        if (session_.edit(
                Session::tr("Change the retrofit study"), [&](Project& project) { how(project.retrofit.settings); },
                true)) {
            shown_ = session_.project().retrofit;
        }
    }

    void addNumbers(NumberGroup group) {
        for (const RetrofitNumber& number : retrofitNumbers()) {
            if (number.group == group) {
                addSetting(number);
            }
        }
    }

    void addSetting(const RetrofitNumber& number) {
        // Only temperatures are converted to the project's unit. The default display leaves a value as it is.
        ThermalDisplay display;
        QString unit = number.unit;
        if (std::string_view(number.unit) == "°C") {
            display = session_.project().thermalDisplay;
            unit = display.unit();
        }
        const double step = std::pow(10, std::min(0, 1 - number.decimals));
        const NumberRange range{display.shown(number.least), display.shown(number.most), step, number.decimals, unit};
        const auto set = [this, display, &number](double value) {
            change([&](RetrofitSettings& settings) {
                number.in(settings) = std::clamp(display.celsiusOf(value), number.least, number.most);
            });
        };
        addNumber(number.title, number.hint, range, display.shown(number.in(shown_.settings)), set);
    }

    void addZone() {
        const Project& project = session_.project();
        QStringList names{Session::tr("The building as one"), Session::tr("Each floor"), Session::tr("Each department"),
                          Session::tr("Each use of rooms")};
        // The zonings of the whole building come first, and then the single rooms.
        std::vector<std::string> ids(names.size());
        int current = static_cast<int>(shown_.settings.zoning);
        for (const Room& room : project.network.rooms) {
            if (room.id == shown_.settings.room) {
                current = static_cast<int>(ids.size());
            }
            names.append(Session::tr("Only %1").arg(toQt(room.name)));
            ids.push_back(room.id);
        }
        addChoice(Session::tr("Zones"), Session::tr("The rooms of a zone are simulated as one space"), names, current,
                  [this, ids](int index) {
                      change([&](RetrofitSettings& settings) {
                          settings.room = ids[index];
                          if (settings.room.empty()) {
                              settings.zoning = static_cast<Zoning>(index);
                          }
                      });
                  });
        Warnings shownBefore;
        addFact(Session::tr("Weather"), toQt(weatherOf(project, shownBefore).place));
        addButton(Session::tr("Weather…"), Session::tr("Open an EPW weather file for the building's location"),
                  [this] { chooseEnergyFiles(Session::tr("Weather"), "*.epw"); });
        addButtonBeside(Session::tr("Layers from IDF…"), Session::tr("Take the constructions of an EnergyPlus model"),
                        [this] { chooseEnergyFiles(Session::tr("EnergyPlus model"), "*.idf"); });
    }

    void chooseEnergyFiles(const QString& kind, const QString& pattern) {
        for (const QString& file : askForFiles(this, kind, {fileFilter(kind, {pattern})})) {
            openEnergyFile(session_, window(), toPath(file));
        }
    }

    void addEnvelope() {
        addButton(Session::tr("Wall…"), Session::tr("Edit the wall's layers, with their service lives and costs"),
                  [this] { editLayers(session_, window(), Part::Wall); });
        addButtonBeside(Session::tr("Roof…"), {}, [this] { editLayers(session_, window(), Part::Roof); });
        addButtonBeside(Session::tr("Floor…"), {}, [this] { editLayers(session_, window(), Part::Floor); });
        addNumbers(NumberGroup::Age);
        uValues_ = addNote();
        uValues_->setAccessibleName(Session::tr("U-values"));
        if (!session_.project().findingRegister.surveys.empty() && !session_.project().network.rooms.empty()) {
            addButton(Session::tr("Surveyed walls…"),
                      Session::tr("See the U-values that the surveys have measured, and choose which are used"),
                      [this] { chooseWallValues(session_, window()); });
        }
        addNumbers(NumberGroup::SetPoints);
        addButton(Session::tr("Fit the set point to the readings"),
                  Session::tr("Fit it to the temperatures that robots and loggers have measured in the zone"),
                  [this] { calibrate(); });
    }

    void addFoldedSettings() {
        beginFolded(Session::tr("Prices"));
        addNumbers(NumberGroup::Prices);
        endFolded();
        beginFolded(Session::tr("Building"));
        addGlazing();
        addSwitch(Session::tr("Take the windows from the plans"),
                  Session::tr("Where a model or a drawing has windows, their areas are used"),
                  [this](bool on) { change([&](RetrofitSettings& settings) { settings.drawnWindows = on; }); })
            ->setChecked(shown_.settings.drawnWindows);
        addNumbers(NumberGroup::Building);
        endFolded();
        beginFolded(Session::tr("Shading"));
        addNumbers(NumberGroup::Shading);
        endFolded();
    }

    void addGlazing() {
        const std::array<Glazing, 5> glazings{{{1}, {2}, {2, true}, {3}, {3, true}}};
        const QStringList names{Session::tr("Single"), Session::tr("Double"), Session::tr("Double, coated"),
                                Session::tr("Triple"), Session::tr("Triple, coated")};
        QComboBox* choice = addChoice(Session::tr("Glazing"), {}, names, [this, glazings](int index) {
            change([&](RetrofitSettings& settings) { settings.glazing = glazings.at(index); });
        });
        if (const auto* present = std::ranges::find(glazings, shown_.settings.glazing); present != glazings.end()) {
            choice->setCurrentIndex(static_cast<int>(present - glazings.begin()));
        }
    }

    void addStudy() {
        addNumbers(NumberGroup::Budget);
        addPrimaryButton(Session::tr("Recommend measures"),
                         Session::tr("Simulate a year with each measure, and choose the best within the budget"),
                         [this] { study(); });
        saveButtons_ = {addButton(Session::tr("Save as table…"), Session::tr("Save all measures that were tried"),
                                  [this] { saveTable(false); }),
                        addButtonBeside(Session::tr("Save as PDF…"), Session::tr("Save the recommendation as a report"),
                                        [this] { saveReport(); })};
    }

    void addRenewals() {
        beginFolded(Session::tr("All renewals"));
        addChoice(Session::tr("Rank by"), {}, {Session::tr("Energy"), Session::tr("Cost"), Session::tr("Payback")},
                  static_cast<int>(ranking_), [this](int index) { setRanking(static_cast<Ranking>(index)); });
        saveButtons_.push_back(addButton(Session::tr("Save the renewals…"),
                                         Session::tr("Save every combination of renewed layers as a table"),
                                         [this] { saveTable(true); }));
        endFolded();
    }

    void setRanking(Ranking ranking) {
        ranking_ = ranking;
        if (auto result = views_.result()) {
            result->ranking = ranking;
            rank(result->options, ranking);
            views_.showResult(result);
        }
    }

    void addEnergyPlus() {
        beginFolded("EnergyPlus");
        QString note = Session::tr(
            "The model that the layers were taken from is written once as aged, and once with each renewal.");
        if (!hasEnergyPlus()) {
            note += Session::tr(" EnergyPlus is not installed, so these variants cannot be run.");
        }
        addNote(note);
        addButton(Session::tr("Write the variants…"), {}, [this] { writeVariants(false); });
        if (hasEnergyPlus()) {
            addButtonBeside(Session::tr("Write and run…"), {}, [this] { writeVariants(true); });
        }
        endFolded();
    }

    void showFigures() {
        const RetrofitSettings& settings = session_.project().retrofit.settings;
        uValues_->setText(Session::tr("The wall's layers give a U-value of %1 W/(m² K) as built, and %2 at this age.")
                              .arg(formatNumber(settings.envelope[0].uValue(), 2),
                                   formatNumber(aged(settings.envelope[0], settings.ageing).uValue(), 2)));
        for (QPushButton* button : saveButtons_) {
            button->setEnabled(views_.result().has_value());
        }
    }

    void study() {
        takeTypedText();
        const auto work = [this, ranking = ranking_](const Project& project, const Progress& progress) {
            Warnings warnings;
            RetrofitResult result = studyRetrofit(project, ranking, warnings, progress);
            return [this, result = std::move(result), warnings] {
                ranked_ = session_.project().retrofit;
                views_.showResult(result);
                showFigures();
                session_.warn(warnings);
            };
        };
        session_.runInBackground(Session::tr("Trying the measures"), work);
    }

    void calibrate() {
        const auto outcome = std::make_shared<QString>();
        session_.editInBackground(
            Session::tr("Fit the set point"),
            [outcome](Project& project, const Progress& progress) {
                Warnings warnings;
                *outcome = describeFit(calibrateSetPoint(project, warnings, progress), project.thermalDisplay);
                *outcome += " " + joined(warnings, " ");
                return Warnings();
            },
            [this, outcome] { Q_EMIT session_.message(Severity::Note, outcome->trimmed()); });
    }

    void saveTable(bool ofRenewals) {
        const QString target =
            askWhereToSave(this, Session::tr("Save the options"), "retrofit.csv", spreadsheetFilter());
        const auto write = [ofRenewals, result = *views_.result()](const Project&, const std::filesystem::path& file,
                                                                   const Progress&) {
            if (ofRenewals) {
                retrofitTable(result.settings.envelope, result.options).save(file);
            } else {
                measuresTable(result.budget, result.simulated).save(file);
            }
        };
        session_.saveInBackground(target, write);
    }

    void saveReport() {
        const QString target = askWhereToSave(this, Session::tr("Save the options"), "retrofit.pdf",
                                              fileFilter(Session::tr("Report"), {"*.pdf"}));
        const auto write = [result = *views_.result()](const Project& project, const std::filesystem::path& file,
                                                       const Progress&) { writeRetrofitSheets(project, result, file); };
        session_.saveInBackground(target, write);
    }

    void writeVariants(bool run) {
        const QStringList models = askForFiles(this, Session::tr("The model that the layers were taken from"),
                                               {fileFilter(Session::tr("EnergyPlus model"), {"*.idf"})});
        if (models.empty()) {
            return;
        }
        const QString folder = askForFolderToSave(this, Session::tr("A folder for the variants"), "variants");
        if (folder.isEmpty()) {
            return;
        }
        session_.runInBackground(
            Session::tr("Writing the variants"), [=, this](const Project& project, const Progress& progress) {
                Warnings warnings;
                const std::size_t count =
                    writeIdfVariants(project, toPath(models.front()), toPath(folder), run, warnings, progress).size();
                return [=, this] {
                    session_.warn(warnings);
                    Q_EMIT session_.status(
                        Session::tr("%1 models are in %2, listed in variants.csv").arg(count).arg(folder));
                };
            });
    }

    Session& session_;
    OptionViews& views_;
    RetrofitStudy shown_;  ///< What the rows were made for.
    RetrofitStudy ranked_; ///< What the options were ranked for.
    Ranking ranking_ = Ranking::Payback;
    QLabel* uValues_ = nullptr;
    std::vector<QPushButton*> saveButtons_;
};

} // namespace

Workspace::Parts makeRetrofitPage(Session& session) {
    auto* views = new OptionViews;
    return {Session::tr("Retrofit"), {}, views->centre(), new RetrofitForm(session, *views), views->details()};
}

void openEnergyFile(Session& session, QWidget* parent, const std::filesystem::path& file,
                    const std::function<void()>& done) {
    const bool isModel = lowerCase(file.extension().string()) == ".idf";
    const auto read = [=](Project& project, Account& account, const Progress&) {
        if (isModel) {
            takeIdfConstructions(project, file, account);
        } else {
            setWeather(project, file, account);
        }
        return Session::ResultEdit();
    };
    importWithReview(session, parent,
                     {isModel ? Session::tr("Import constructions") : Session::tr("Import weather"), file, read, done});
}

} // namespace thermarover::gui
