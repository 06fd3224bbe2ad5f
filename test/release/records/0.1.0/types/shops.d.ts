import type * as $characters from "runo/characters";
import type * as $items from "runo/items";
import type * as $runo from "runo";
import type * as $shops from "runo/shops";
export declare const shopViews: $runo.ViewSet<{
    money: (amount: number, currency: {
        one: string;
        many: string;
    }) => $runo.Text;
    purse: (money: $runo.Text) => $runo.Text;
    scoreLine: (money: $runo.Text) => $runo.Text;
    found: (money: $runo.Text, victim: $characters.Character) => $runo.Text;
    badAmount: (most: number) => $runo.Text;
    onlyHave: (money: $runo.Text) => $runo.Text;
    purseFull: (who: $characters.Character) => $runo.Text;
    payWhom: () => $runo.Text;
    youPay: (money: $runo.Text, to: $characters.Character) => $runo.Text;
    paysYou: (who: $characters.Character, money: $runo.Text) => $runo.Text;
    pays: (who: $characters.Character, to: $characters.Character) => $runo.Text;
    sign: (keepers: readonly $characters.Character[]) => $runo.Text;
    noShop: () => $runo.Text;
    shelf: (keeper: $characters.Character, rows: readonly {
        ware: Ware;
        words: string;
        price: $runo.Text;
    }[], buys: boolean | readonly string[]) => $runo.Text;
    howToBuy: (money: $runo.Text) => $runo.Text;
    youTrade: (deal: Deal, total: $runo.Text) => $runo.Text;
    trades: (who: $characters.Character, deal: Deal) => $runo.Text;
    quote: (keeper: $characters.Character, item: $items.Item, price: $runo.Text) => $runo.Text;
    notSold: (words: string) => $runo.Text;
    tooFewLeft: (keeper: $characters.Character, item: $items.Item, left: number) => $runo.Text;
    noRoom: (space: number) => $runo.Text;
    tooDear: (total: $runo.Text, balance: $runo.Text) => $runo.Text;
    notCarried: (words: string) => $runo.Text;
    tooFewCarried: (item: $items.Item, count: number) => $runo.Text;
    notWanted: (item: $items.Item) => $runo.Text;
    worthless: (keeper: $characters.Character, item: $items.Item) => $runo.Text;
    emptyFirst: (item: $items.Item) => $runo.Text;
    tillEmpty: (keeper: $characters.Character, item: $items.Item) => $runo.Text;
    keeperIsSafe: (keeper: $characters.Character) => $runo.Text;
}>;
export interface Purses {
    balance(character: $characters.Character): number;
    change(character: $characters.Character, amount: number): boolean;
    describe(amount: number): $runo.Text;
}
export declare const Purses: $runo.Service<$shops.Purses>;
export declare const Traded: $runo.GameEvent<{
    character: $characters.Character;
    shop: string;
    verb: "buy" | "sell";
    item: string;
    count: number;
    total: number;
}>;
interface Ware extends $items.Item {
    price: number;
    left: number;
}
interface Deal {
    verb: "buy" | "sell";
    keeper: $characters.Character;
    item: $items.Item;
    count: number;
}
