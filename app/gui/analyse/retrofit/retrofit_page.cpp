#include "gui/analyse/retrofit/retrofit_page.hpp"

#include "gui/analyse/retrofit/layer_dialog.hpp"
#include "gui/analyse/retrofit/option_views.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/csv_tables/climate_tables.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// A part of `retrofitNumbers()`, from the first index up to the end.
struct NumberRows {
    std::size_t first;
    std::size_t end;
};
constexpr NumberRows ageRows{0, 1};
constexpr NumberRows endOfLifeRows{1, 2};
constexpr NumberRows setPointRows{2, 4};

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

/// The U-values that the surveys give for the outer walls.
QString describeSurveyedWalls(const Project& project) {
    if (project.scans.empty()) {
        return {};
    }
    try {
        QString text;
        for (const SurveyedWall& wall : surveyedWalls(project)) {
            QString sentence = Session::tr(" The survey “%1” gives %2 ± %3.");
            if (wall.simulated) {
                sentence = Session::tr(" The simulated survey “%1” gives %2 ± %3.");
            }
            text += sentence.arg(toQt(wall.survey), formatNumber(wall.uValue, 2), formatNumber(wall.uncertainty, 2));
        }
        return text;
    } catch (const InputError&) {
        return Session::tr(" A survey's U-value needs the plan's rooms.");
    }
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
        const bool rebuilt = changes.testAnyFlags({Document::Network, Document::Floors, Document::Scans});
        if (rebuilt || study != ranked_) {
            views_.showResult({});
        }
        if (rebuilt || study != shown_) {
            shown_ = study;
            refill([this] {
                addZone();
                addEnvelope();
                addStudy();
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

    void addNumbers(NumberRows rows) {
        for (const RetrofitNumber& number : retrofitNumbers().subspan(rows.first, rows.end - rows.first)) {
            addSetting(number);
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
        QStringList names{Session::tr("The whole building")};
        std::vector<std::string> ids{""};
        for (const Room& room : project.network.rooms) {
            names.append(toQt(room.name));
            ids.push_back(room.id);
        }
        QComboBox* zone = addChoice(
            Session::tr("Zone"), Session::tr("The zone is simulated as one space"), names, [this, ids](int index) {
                session_.edit(Session::tr("Choose the zone"),
                              [&](Project& changed) { changed.retrofit.settings.room = ids[index]; });
            });
        zone->setCurrentIndex(static_cast<int>(std::ranges::find(ids, shown_.settings.room) - ids.begin()));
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
        addNumbers(ageRows);
        uValues_ = addNote();
        uValues_->setAccessibleName(Session::tr("U-values"));
        surveyed_ = describeSurveyedWalls(session_.project());
        addNumbers(setPointRows);
        addButton(Session::tr("Fit the set point to the readings"),
                  Session::tr("Fit it to the temperatures that robots and loggers have measured in the zone"),
                  [this] { calibrate(); });
        beginFolded(Session::tr("Building and prices"));
        addGlazing();
        addNumbers({setPointRows.end, retrofitNumbers().size()});
        addNumbers(endOfLifeRows);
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
        addPrimaryButton(Session::tr("Rank the renewals"),
                         Session::tr("Simulate a year for every combination of ageing layers that could be renewed"),
                         [this] { study(); });
        addChoice(Session::tr("Rank by"), {}, {Session::tr("Energy"), Session::tr("Cost"), Session::tr("Payback")},
                  static_cast<int>(ranking_), [this](int index) { setRanking(static_cast<Ranking>(index)); });
        saveButtons_ = {addButton(Session::tr("Save as table…"), {}, [this] { saveTable(); }),
                        addButtonBeside(Session::tr("Save as PDF…"), {}, [this] { saveReport(); })};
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
        uValues_->setText(Session::tr("The wall's U-value is %1 W/(m² K) as built, and %2 now.")
                              .arg(formatNumber(settings.envelope[0].uValue(), 2),
                                   formatNumber(aged(settings.envelope[0], settings.ageing).uValue(), 2)) +
                          surveyed_);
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
        session_.runInBackground(Session::tr("Ranking the renewals"), work);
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

    void saveTable() {
        const QString target =
            askWhereToSave(this, Session::tr("Save the options"), "retrofit.csv", spreadsheetFilter());
        const auto write = [result = *views_.result()](const Project&, const std::filesystem::path& file,
                                                       const Progress&) {
            retrofitTable(result.settings.envelope, result.options).save(file);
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
    QString surveyed_;
    QLabel* uValues_ = nullptr;
    std::array<QPushButton*, 2> saveButtons_{};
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
